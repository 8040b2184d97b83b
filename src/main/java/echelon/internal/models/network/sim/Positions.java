package echelon.internal.models.network.sim;

import echelon.internal.models.network.spec.Heuristics;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.OrderForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The inventory positions that a firm can work out from what it observes. */
public record Positions(Layout layout) {
  public static final String ECHELON = "echelonPosition";
  public static final String NET = "netPosition";

  /** The links on which the same buyer's orders take longer. */
  private IntStream slowerThan(int link) {
    Network network = layout.network;
    return network
        .topology()
        .incoming(network.topology().buyer(link))
        .filter(other -> network.link(other).delay() > network.link(link).delay());
  }

  /** The rows of all that is on order on slower links. */
  public int[] slower(int link) {
    return slowerThan(link).map(other -> layout.link(other).onOrder()).toArray();
  }

  /** The rows of the goods on those links that come no later than an order on this one would. */
  public int[] arriving(int link) {
    int periods = layout.network.link(link).delay() + 1;
    return slowerThan(link)
        .flatMap(other -> layout.link(other).inTransit().limit(periods))
        .toArray();
  }

  /** A dual-index rule caps each order but the one fastest, and those that come in lots. */
  public boolean isCapped(int link) {
    Network network = layout.network;
    return network.link(link).setupCost() == 0
        && network
            .topology()
            .incoming(network.topology().buyer(link))
            .anyMatch(
                other ->
                    other != link && network.link(other).delay() <= network.link(link).delay());
  }

  /** With several suppliers, the forms are those of a capped dual-index rule. */
  List<OrderForm> orderForms(int firm, boolean told) {
    Network network = layout.network;

    int[] links = network.topology().incoming(firm).toArray();
    Heuristics guesses = new Heuristics(network);
    boolean onEchelon = told && !network.covered(firm).isEmpty();
    List<OrderForm> forms = new ArrayList<>();
    for (int link : links) {

      forms.add(
          new OrderForm(
              forms.size(),
              name(firm, onEchelon),
              names(firm, slower(link)),
              names(firm, arriving(link)),
              // Half the usual limit includes a lot, so it is a poor guess of a reorder point.
              network.link(link).setupCost() > 0
                  ? guesses.level(link)
                  : (network.usualLimits().get(link) + 1) / 2.0,
              guesses.lot(link),
              Optional.of(
                      Math.min(
                          network.link(link).limit(),
                          (int)
                              Math.ceil(
                                  network.volumes().mean(firm) + network.volumes().spread(firm))))
                  .filter(any -> isCapped(link)),
              calendar(link, onEchelon)));
    }
    return forms;
  }

  /** An echelon level also moves with the levels of the firms that it covers. */
  private List<OrderForm.Phase> calendar(int link, boolean onEchelon) {
    Network network = layout.network;
    Heuristics guesses = new Heuristics(network);
    IntStream below =
        network.covered(network.topology().buyer(link)).stream()
            .filter(any -> onEchelon)
            .flatMap(network.topology()::incoming)
            .filter(guesses::isFirst);
    int[] links = IntStream.concat(IntStream.of(link), below).toArray();
    List<String> names = network.calendar().names();
    return IntStream.range(0, names.size())
        .mapToObj(
            phase ->
                new OrderForm.Phase(
                    names.get(phase),
                    Arrays.stream(links).map(each -> guesses.phaseShift(each, phase)).sum()))
        .toList();
  }

  private List<String> names(int firm, int[] rows) {
    return Arrays.stream(rows).mapToObj(layout.observation(firm)::name).toList();
  }

  /** The observation that a firm's levels are compared with. */
  public String name(int firm, boolean onEchelon) {
    return layout.observation(firm).name(layout.firm(firm).orderPosition(onEchelon));
  }
}
