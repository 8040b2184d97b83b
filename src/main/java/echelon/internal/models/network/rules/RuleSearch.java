package echelon.internal.models.network.rules;

import echelon.internal.models.network.rules.RuleDescent.Candidate;
import echelon.internal.models.network.rules.RuleDescent.Scope;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.Positions;
import echelon.internal.models.network.spec.Heuristics;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.Topology;
import echelon.internal.solve.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Looks by simulation for the parameters with which a rule serves the whole network best.
 *
 * <p>Each search starts from the result of a simpler one, so that stopping early is safe. Small
 * moves never change a firm's main supplier, the position that it orders on, or how its lots fit
 * into each other. So after a {@link RuleDescent}, each such change is tried in one jump, and the
 * firms that it touches descend again.
 */
public final class RuleSearch {
  /** A round over all weekdays that gains less than this share is the last. */
  private static final double SETTLED = 2e-4;

  /** Levels by weekday start near their best, and so with moves of this share of their spread. */
  private static final double PHASE_SCALE = 0.25;

  private static final List<Integer> STEADY = List.of(0);

  private final Network network;
  private final Topology topology;
  private final Positions positions;
  private final Heuristics guesses;
  private final RuleDescent descent;
  private final Scope everything;

  public RuleSearch(Layout layout, Deadline deadline) {
    network = layout.network;
    topology = network.topology();
    positions = new Positions(layout);
    guesses = new Heuristics(network);
    descent = new RuleDescent(layout, deadline);
    everything = new Scope(descent.groups, STEADY);
  }

  /** Base-stock levels on each firm's own position. */
  public OrderRules baseStock() {
    RuleParameters start =
        RuleParameters.baseStock(
            network, link -> guesses.isFirst(link) ? guesses.level(link) : guesses.unused(link));
    Candidate best = descent.descend(descent.play(start), everything);
    for (int[] group : withSeveralSuppliers()) {
      best = jump(best, group, this::useOnly);
    }
    for (int[] group : withSeveralSuppliers()) {
      best = jump(best, group, this::use);
    }
    return finish(best);
  }

  /** (s, S) pairs, from the best base-stock levels. */
  public OrderRules withLots(OrderRules baseStock) {
    Candidate plain = descent.play(baseStock, RuleFamily.S_S);
    int[] all = IntStream.range(0, network.links()).toArray();
    Candidate best = plain.or(descent.descend(descent.moved(plain, all, lotTimes(1)), everything));
    for (int[] group : withSeveralSuppliers()) {
      best = jump(best, group, this::useOnlyInLots);
    }
    for (int[] group : descent.groups) {
      if (network.link(group[0]).setupCost() > 0) {
        for (double factor : new double[] {0.5, 0.75, 1.5, 2}) {
          best = jump(best, group, lotTimes(factor));
        }
      }
      int supplier = topology.supplier(group[0]);
      if (supplier != Topology.OUTSIDE && best.parameters().lots[group[0]] > 1) {
        // A supplier that is asked for whole lots may do best to hold nothing between them.
        ObjIntConsumer<RuleParameters> holdNothing =
            (rule, link) -> rule.locals[link] = Math.min(rule.locals[link], rule.lots[link] - 1);
        best = jump(best, topology.incoming(supplier).toArray(), holdNothing);
      }
    }
    return finish(best);
  }

  /** Capped dual indices, from the best rule that has none. */
  public OrderRules dualIndex(OrderRules simpler) {
    Candidate best = descent.descend(descent.play(simpler, RuleFamily.DUAL_INDEX), everything);
    for (int[] group : withSeveralSuppliers()) {
      if (!positions.isCapped(group[0])) {
        best = jump(best, group, this::use);
        continue;
      }
      double mean = network.volumes().mean(descent.buyer(group));
      for (double cap : new double[] {mean / 2, mean - 0.5, mean + 1}) {
        best = jump(best, group, (parameters, link) -> useAllAndCap(parameters, link, cap));
      }
      for (double change : new double[] {1, -1, 0.5, -0.5}) {
        best = jump(best, group, (parameters, link) -> parameters.caps[link] += change);
      }
    }
    return finish(best);
  }

  /**
   * From the best steady rules without any channel. Firms that are told demand switch to their
   * echelon position, together and then one by one, if that clearly pays.
   */
  public OrderRules withChannels(OrderRules silent) {
    Candidate ignoring = descent.play(silent, silent.family());
    int[] told = firstLinksOfTold();
    Candidate best = ignoring.or(allSwitched(ignoring));
    for (int i = 0; told.length > 1 && i < told.length; i++) {
      best = jump(best, new int[] {told[i]}, this::switchPosition);
    }
    return descent.rules(ignoring.unlessClearly(descent.descend(best, everything)));
  }

  /** Puts every firm that is told demand on its echelon position, whether that pays or not. */
  public OrderRules onEchelons(OrderRules silent) {
    return descent.rules(allSwitched(descent.play(silent, silent.family())));
  }

  private Candidate allSwitched(Candidate ignoring) {
    return descent.descend(
        descent.moved(ignoring, firstLinksOfTold(), this::switchPosition), everything);
  }

  private int[] firstLinksOfTold() {
    return IntStream.range(0, network.links())
        .filter(link -> guesses.isFirst(link) && !descent.covered[topology.buyer(link)].isEmpty())
        .toArray();
  }

  /**
   * Levels are shifted by the demand that each must cover, and then move phase by phase.
   *
   * <p>The best steady rules often keep nothing upstream. That hides the levels below from small
   * moves, so the first guesses are a second start.
   */
  public OrderRules byPhase(OrderRules steady) {
    int length = network.calendar().phases();
    RuleParameters same = RuleParameters.of(steady, steady.family(), length);
    RuleParameters shifted = same.copy();
    RuleParameters guessed = same.copy();
    for (int i = 0; i < same.locals.length; i++) {
      int link = i % network.links();
      int shift = guesses.phaseShift(link, i / network.links());
      boolean only = topology.intoBuyerOf(link).count() == 1;
      shifted.locals[i] += shift;
      guessed.locals[i] =
          shift + (only ? guesses.level(link) + same.lots[link] - 1 : same.locals[i]);
    }
    Scope all = new Scope(descent.groups, IntStream.range(0, length).boxed().toList());
    Candidate best = eachPhase(descent.play(shifted), all);
    // Moving each phase is slow, so the second start gets it only if it wins on coarse moves.
    Candidate first = descent.descend(descent.play(shifted), all);
    Candidate second = descent.descend(descent.play(guessed), all);
    if (!first.or(second).equals(first)) {
      best = best.or(eachPhase(second, all));
    }
    // A rule that may follow the weekday must not end below one that does not.
    return descent.rules(best.or(descent.play(same)));
  }

  private Candidate eachPhase(Candidate start, Scope all) {
    Candidate best = start;
    for (double scale : descent.scales(PHASE_SCALE)) {
      double before;
      do {
        before = best.total();
        best = descent.descend(best, all, scale);
        for (int phase : all.phases()) {
          best = descent.descend(best, new Scope(descent.groups, List.of(phase)), scale);
        }
      } while (scale == 0 && best.total() - before > SETTLED * Math.abs(before));
    }
    return best;
  }

  /** The first rules, unless the second are clearly better. Both have the same phases. */
  public OrderRules better(OrderRules first, OrderRules second) {
    Candidate one = descent.play(first, first.family());
    return one.unlessClearly(descent.play(second, second.family())).equals(one) ? first : second;
  }

  private OrderRules finish(Candidate best) {
    return descent.rules(descent.descend(best, everything));
  }

  private List<int[]> withSeveralSuppliers() {
    return descent.groups.stream()
        .filter(group -> topology.incoming(descent.buyer(group)).count() > 1)
        .toList();
  }

  /**
   * Changes some links, lets their buyer and the firms above and below it descend, and keeps the
   * better.
   */
  private Candidate jump(Candidate from, int[] links, ObjIntConsumer<RuleParameters> change) {
    int firm = descent.buyer(links);
    IntPredicate related = other -> topology.reaches(other, firm) || topology.reaches(firm, other);
    List<int[]> near =
        descent.groups.stream()
            .filter(group -> Arrays.stream(group).map(topology::buyer).anyMatch(related))
            .toList();
    return from.or(descent.descend(descent.moved(from, links, change), new Scope(near, STEADY)));
  }

  /** Gives a link the level that it would need alone, and its suppliers too if they were idle. */
  private void use(RuleParameters parameters, int link) {
    parameters.locals[link] = guesses.level(link) + parameters.lots[link] - 1;
    int supplier = topology.supplier(link);
    if (supplier != Topology.OUTSIDE
        && topology.incoming(supplier).allMatch(own -> parameters.locals[own] <= 0)) {
      use(parameters, topology.firstLink(supplier));
    }
  }

  private void useOnly(RuleParameters parameters, int link) {
    topology.intoBuyerOf(link).forEach(other -> parameters.locals[other] = guesses.unused(other));
    use(parameters, link);
  }

  private void useOnlyInLots(RuleParameters parameters, int link) {
    useOnly(parameters, link);
    lotTimes(1).accept(parameters, link);
  }

  /**
   * Sets a link's lot to a multiple of its economic order quantity, and keeps its reorder point.
   */
  private ObjIntConsumer<RuleParameters> lotTimes(double factor) {
    return (parameters, link) -> {
      if (network.link(link).setupCost() > 0) {
        int lot = Math.max(1, (int) (factor * guesses.lot(link)));
        parameters.locals[link] += lot - parameters.lots[link];
        parameters.lots[link] = lot;
      }
    };
  }

  /** Uses all links into a buyer, with a cap on this one that is rounded down to half a unit. */
  private void useAllAndCap(RuleParameters parameters, int link, double cap) {
    topology.intoBuyerOf(link).forEach(each -> use(parameters, each));
    parameters.caps[link] = Math.floor(2 * cap) / 2;
  }

  /**
   * An echelon position misses what overflows below, so those firms start within their capacity.
   */
  private void switchPosition(RuleParameters parameters, int link) {
    int firm = topology.buyer(link);
    parameters.onEchelon.flip(firm);
    for (int below :
        descent.covered[firm].stream().filter(any -> parameters.onEchelon.get(firm)).toArray()) {
      int capacity = network.firm(below).capacity().orElse(Integer.MAX_VALUE);
      topology
          .incoming(below)
          .forEach(own -> parameters.locals[own] = Math.min(parameters.locals[own], capacity));
    }
  }
}
