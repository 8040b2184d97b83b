package echelon.internal.models.network;

import echelon.internal.io.Names;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.View;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.sim.Reception;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What is reported of one channel. */
record ChannelReporting(Layout layout, int index) {
  private Network.Report report() {
    return layout.network.reports().get(index);
  }

  private String name(int firm) {
    return layout.network.firm(firm).name();
  }

  private String about() {
    return Names.of(report().about());
  }

  private boolean ambiguous() {
    return layout.network.settings().channels().stream()
            .filter(
                other ->
                    layout.network.topology().firm(other.from()) == report().sender()
                        && other.about() == report().about())
            .count()
        > 1;
  }

  String key() {
    return name(report().sender())
        + StringUtils.capitalize(about())
        + (ambiguous() ? "To" + StringUtils.capitalize(name(report().receivers().get(0))) : "");
  }

  String label() {
    return name(report().sender())
        + "'s "
        + about()
        + (ambiguous() ? " to " + name(report().receivers().get(0)) : "");
  }

  /**
   * The name of the info entry for what is heard. The entries for what is sent add a suffix to it.
   */
  String entry() {
    return "%s.%sToldTo.%s"
        .formatted(name(report().sender()), about(), name(report().receivers().get(0)));
  }

  Reception reception() {
    List<Reception.Receiver> receivers = new ArrayList<>();
    Layout.ReportRows at = layout.report(index);
    for (int firm : report().receivers()) {
      View view = layout.observation(firm);
      Stream<Integer> heard =
          Stream.concat(Stream.of(at.heard()), at.choice().map(Layout.ChoiceRows::heard).stream());
      boolean counted =
          report().about() == Topic.DEMAND && layout.network.echelon(firm).get(report().sender());
      Optional<Integer> position =
          layout
              .firm(firm)
              .echelon()
              .filter(any -> counted)
              .map(own -> view.indexOf(own.position()));
      receivers.add(new Reception.Receiver(firm, heard.map(view::indexOf).toList(), position));
    }
    return new Reception(key(), label(), receivers);
  }
}
