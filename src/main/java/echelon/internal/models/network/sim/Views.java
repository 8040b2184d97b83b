package echelon.internal.models.network.sim;

import echelon.core.ActionHead;
import echelon.core.ActionHead.Kind;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.models.network.spec.Bounds;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.models.network.spec.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each firm observes and decides, and the state. Stored policies depend on these names and
 * their order.
 */
final class Views {
  final List<View> own = new ArrayList<>();
  final List<AgentSpec> agents = new ArrayList<>();
  final View all;
  final View state;

  private final Layout layout;
  private final Network network;
  private final Topology topology;
  private final Bounds bounds;
  private final double periods;
  private final List<View.Entry> entries = new ArrayList<>();

  Views(Layout layout) {
    this.layout = layout;
    network = layout.network;
    topology = network.topology();
    bounds = new Bounds(network);
    periods = network.settings().length();
    for (int firm = 0; firm < network.firms(); firm++) {
      int first = entries.size();
      showBooks(firm);
      showKnownAhead(firm);
      showRegimes(firm, "");
      showReports(firm);
      showEchelon(firm);
      showForecasts(firm);
      showTime();
      own.add(new View(entries.subList(first, entries.size())));
      agents.add(new AgentSpec(network.firm(firm).name(), own.get(firm).features(), heads(firm)));
    }
    all = new View(entries);
    entries.clear();
    IntStream.range(0, network.firms()).forEach(this::showFirmState);
    IntStream.range(0, network.links()).forEach(this::showLinkState);
    showTime();
    state = new View(entries);
  }

  private void show(int row, Feature feature) {
    entries.add(new View.Entry(feature, row));
  }

  private void show(int row, String name, double most) {
    show(row, new Feature(name, 0, most));
  }

  /** A pipeline, whose entries are numbered from 1. */
  private void show(int first, int count, String name, double most) {
    IntStream.range(0, count).forEach(i -> show(first + i, name + (i + 1), most));
  }

  private void showBooks(int firm) {
    Layout.FirmRows at = layout.firm(firm);
    show(at.stock(), bounds.range(firm, Topic.STOCK));
    show(at.backlog(), "backlog", bounds.mostBacklog(firm));
    show(at.position(), bounds.range(firm, Topic.POSITION));
    for (int link : topology.incoming(firm).toArray()) {
      String label = topology.label(link, true);
      double most = periods * network.link(link).limit();
      show(layout.link(link).onOrder(), label + "onOrder", most);
      show(layout.link(link).due(), network.link(link).leadTime(), label + "due-", most);
    }
    if (network.demand(firm).isPresent()) {
      show(at.customers().request(), bounds.range(firm, Topic.DEMAND));
    }
    for (int link : topology.outgoing(firm).toArray()) {
      String name = topology.label(link, false) + "order";
      show(layout.link(link).claim().request(), name, network.link(link).limit());
    }
  }

  private void showKnownAhead(int firm) {
    for (Layout.KnownAheadRows at : layout.firm(firm).knownAhead().stream().toList()) {
      int ahead = network.firm(firm).foresight().orElseThrow();
      double most = bounds.mostDemand(firm);
      for (int i = 0; i <= ahead; i++) {
        show(at.known() + i, i > 0 && i == ahead ? "forecast" : "known-" + i, most);
      }
      Feature position = bounds.range(firm, Topic.POSITION);
      double least = position.min() - (ahead + 1) * most;
      show(at.netPosition(), new Feature(Positions.NET, least, position.max()));
    }
  }

  /** The regimes of a firm's parts of demand are numbered through. */
  private void showRegimes(int firm, String prefix) {
    int number = 0;
    for (Layout.RegimeRows at : layout.firm(firm).regimes()) {
      for (int i = 0; i < at.count(); i++) {
        show(at.first() + i, prefix + "regime-" + ++number, 1);
      }
    }
  }

  private void showReports(int firm) {
    for (int i = 0; i < network.reports().size(); i++) {
      Network.Report report = network.reports().get(i);
      Layout.ReportRows at = layout.report(i);
      if (report.receivers().contains(firm)) {
        String name = network.firm(report.sender()).name() + "." + at.range().name();
        show(at.heard(), new Feature(name, Math.min(0, at.range().min()), at.range().max()));
        at.choice().ifPresent(choice -> show(choice.heard(), name + ".heard", 1));
      }
    }
  }

  private void showEchelon(int firm) {
    for (Layout.EchelonRows at : layout.firm(firm).echelon().stream().toList()) {
      Feature position = bounds.range(firm, Topic.POSITION);
      IntStream senders = network.demandToldTo(firm).mapToInt(Network.Report::sender);
      double least = position.min() - periods * senders.mapToDouble(bounds::mostDemand).sum();
      Stream<Firm> below = network.echelon(firm).stream().mapToObj(network::firm);
      double most = position.max() + below.mapToDouble(Firm::initialStock).sum();
      show(at.position(), new Feature(Positions.ECHELON, least, most));
    }
  }

  private void showForecasts(int firm) {
    for (Forecast forecast : layout.forecasts(firm)) {
      int position = layout.firm(firm).orderPosition(forecast.onEchelon);
      Feature range =
          entries.stream()
              .filter(entry -> entry.row() == position)
              .findAny()
              .orElseThrow()
              .feature();
      entries.addAll(forecast.entries(network, range));
    }
    layout.dates().ifPresent(dates -> entries.addAll(dates.known.get(firm)));
  }

  private void showTime() {
    List<String> phases = network.calendar().names();
    IntStream.range(0, phases.size()).forEach(i -> show(Layout.PHASE + i, phases.get(i), 1));
    layout.dates().ifPresent(dates -> entries.addAll(dates.calendar));
    if (network.finite()) {
      show(Layout.PERIOD, "period", periods);
    }
  }

  private List<ActionHead> heads(int firm) {
    String stock =
        own.get(firm).name(layout.learnerPosition(firm, !network.covered(firm).isEmpty()));
    List<ActionHead> heads = new ArrayList<>();
    for (int link : topology.incoming(firm).toArray()) {
      String name = topology.label(link, true) + "order";
      Kind kind = network.link(link).setupCost() > 0 ? Kind.SETUP_COST : Kind.PLAIN;
      heads.add(new ActionHead(name, network.link(link).limit() + 1, Optional.of(stock), kind));
    }
    for (int report : network.chosenBy(firm).toArray()) {
      Layout.ReportRows at = layout.report(report);
      int receiver = network.reports().get(report).receivers().get(0);
      String start = at.range().name() + "To." + network.firm(receiver).name() + ".";
      boolean biased = at.choice().orElseThrow().bias().isPresent();
      heads.add(new ActionHead(start + "message", biased ? 2 : 3, Optional.empty(), Kind.MESSAGE));
      if (biased) {
        heads.add(
            new ActionHead(start + "bias", 2 * at.mostBias() + 1, Optional.empty(), Kind.BIAS));
      }
    }
    return heads;
  }

  private void showFirmState(int firm) {
    Layout.FirmRows at = layout.firm(firm);
    String name = network.firm(firm).name();
    show(at.stock(), name + ".stock", bounds.range(firm, Topic.STOCK).max());
    if (network.firm(firm).backlogs() && network.demand(firm).isPresent()) {
      show(at.customers().owed(), name + ".customerBacklog", periods * bounds.mostDemand(firm));
    }
    for (int i = 0; i <= network.firm(firm).foresight().orElse(-1); i++) {
      show(
          at.knownAhead().orElseThrow().known() + i, name + ".known-" + i, bounds.mostDemand(firm));
    }
    showRegimes(firm, name + ".");
  }

  private void showLinkState(int index) {
    Layout.LinkRows at = layout.link(index);
    Link link = network.link(index);
    String name = network.prefix(index);
    if (network.backlogsOn(index)) {
      show(at.claim().owed(), name + "owed", periods * link.limit());
    }
    show(at.travelling(), link.orderDelay(), name + "ordered-", link.limit());
    show(at.due(), link.leadTime(), name + "due-", periods * link.limit());
  }
}
