package echelon.internal.models.network.rules;

import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The numbers that a search for {@link OrderRules} moves. A move works on a {@link #copy}. */
final class RuleParameters {
  final RuleFamily family;

  /** By phase and link: the level, less those of the firms that the buyer's position covers. */
  final int[] locals;

  final int[] lots;
  final double[] caps;

  /** The firms that order on their echelon position. */
  final BitSet onEchelon;

  private RuleParameters(
      RuleFamily family, int[] locals, int[] lots, double[] caps, BitSet onEchelon) {
    this.family = family;
    this.locals = locals;
    this.lots = lots;
    this.caps = caps;
    this.onEchelon = onEchelon;
  }

  /** Base-stock levels on each firm's own position. */
  static RuleParameters baseStock(Network network, IntUnaryOperator level) {
    return new RuleParameters(
        RuleFamily.BASE_STOCK,
        IntStream.range(0, network.links()).map(level).toArray(),
        IntStream.range(0, network.links()).map(any -> 1).toArray(),
        network.settings().links().stream().mapToDouble(Link::limit).toArray(),
        new BitSet());
  }

  /**
   * The numbers of some rules, for a search in a family. Steady levels are repeated in each phase.
   */
  static RuleParameters of(OrderRules rules, RuleFamily family, int phases) {
    List<OrderRules.Level> levels = rules.levels();
    List<OrderRules.Level> firstPhase = levels.subList(0, rules.layout().network.links());
    BitSet onEchelon = new BitSet();
    IntStream.range(0, firstPhase.size())
        .filter(link -> levels.get(link).onEchelon())
        .forEach(link -> onEchelon.set(rules.layout().network.topology().buyer(link)));
    return new RuleParameters(
        family,
        IntStream.range(0, phases * firstPhase.size())
            .map(i -> levels.get(i % levels.size()).local())
            .toArray(),
        firstPhase.stream().mapToInt(OrderRules.Level::lot).toArray(),
        firstPhase.stream().mapToDouble(OrderRules.Level::cap).toArray(),
        onEchelon);
  }

  RuleParameters copy() {
    return new RuleParameters(
        family, locals.clone(), lots.clone(), caps.clone(), (BitSet) onEchelon.clone());
  }

  /** The rules that these numbers stand for, given the firms that each echelon position covers. */
  OrderRules rules(Layout layout, BitSet[] covered, boolean cutShort) {
    Network network = layout.network;
    Topology topology = network.topology();
    List<OrderRules.Level> levels = new ArrayList<>();
    for (int at = 0; at < locals.length; at++) {
      int link = at % network.links();
      int phase = at - link;
      boolean echelon = onEchelon.get(topology.buyer(link));
      int below =
          covered[topology.buyer(link)].stream()
              .filter(any -> echelon)
              .map(
                  firm ->
                      topology.incoming(firm).map(own -> locals[phase + own]).max().orElseThrow())
              .sum();
      Firm buyer = network.firm(topology.buyer(link));
      // Where the position is never negative, all levels up to 0 mean that nothing is ordered.
      int local =
          buyer.backlogs() || buyer.foresight().isPresent() || echelon
              ? locals[at]
              : Math.max(0, locals[at]);
      double cap = Math.max(0, Math.min(caps[link], network.link(link).limit()));
      levels.add(new OrderRules.Level(local + below, echelon, local, Math.max(1, lots[link]), cap));
    }
    return new OrderRules(layout, family, levels, cutShort);
  }
}
