package echelon.internal.models.network.exact;

import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The optimal base-stock levels of a serial chain (Clark and Scarf 1960, "Optimal policies for a
 * multi-echelon inventory problem", in the form of Chen and Zheng 1994).
 *
 * <p>Stages are numbered from the retailer up. Given the best level of the stage below, a stage's
 * cost is convex in its own echelon level, so each takes one search in one dimension. A stage that
 * learns of demand late must cover those periods too (Chen 1999, "Decentralized supply chains
 * subject to information delays"). The levels are optimal among all policies with that information.
 */
final class ClarkScarf {
  static final String THEOREM = "the serial solution";
  private static final double MAX_WORK = 5e9;

  private final Network network;
  private final List<Integer> stages;
  private final List<LeadTimeDemand> covers = new ArrayList<>();
  private final Deadline deadline;
  private double work;

  /** The echelon level of each stage. */
  final int[] levels;

  /** Solves the chain, given how many periods late each stage learns of demand. */
  ClarkScarf(Network network, int[] delays, Deadline deadline) {
    this.network = network;
    this.deadline = deadline;
    stages = network.topology().downstreamFirst();
    Demand demand = network.demand(stages.get(0)).orElseThrow();
    int[] periods = new int[network.firms()];
    for (int stage = 0; stage < stages.size(); stage++) {
      int below =
          stage == 0 ? -1 : network.supply(stages.get(stage - 1)).orderDelay() + delays[stage - 1];
      periods[stages.get(stage)] =
          network.supply(stages.get(stage)).delay() + delays[stage] - below;
    }
    conditions(network)
        .firms(
            firm -> periods[firm] >= 0,
            "goods that reach a firm no sooner than the orders that they are for")
        .firms(
            firm -> network.supply(firm).limit() >= Conditions.peak(demand),
            "a maxOrder that does not bind");
    Map<Integer, LeadTimeDemand> known = new HashMap<>();
    for (int firm : stages) {
      covers.add(known.computeIfAbsent(periods[firm], count -> LeadTimeDemand.of(demand, count)));
    }
    levels = optimise();
  }

  /**
   * The conditions that apply whatever each stage knows. Set-up costs do not move the best levels.
   */
  static Conditions conditions(Network network) {
    IntPredicate last = firm -> network.topology().stage(firm) == 0;
    return Conditions.of(network, THEOREM, NetworkFeature.SETUP_COST)
        .someDemand()
        .firms(
            firm -> last.test(firm) == network.demand(firm).isPresent(),
            "demand at the last firm only")
        .firms(
            firm -> last.test(firm) == (network.firm(firm).shortageCost() > 0),
            "a shortage cost at the last firm and no other")
        .firms(firm -> holdsCheapest(network, firm), "holding costs that do not rise upstream");
  }

  private static boolean holdsCheapest(Network network, int firm) {
    IntStream buyers = network.topology().outgoing(firm).map(network.topology()::buyer);
    double own = network.firm(firm).holdingCost();
    return buyers.allMatch(buyer -> network.firm(buyer).holdingCost() >= own);
  }

  private double holding(int stage) {
    return stage < stages.size() ? network.firm(stages.get(stage)).holdingCost() : 0;
  }

  private int[] optimise() {
    double shortage = network.firm(stages.get(0)).shortageCost();
    int[] best = new int[stages.size()];
    IntToDoubleFunction cost = level -> covers.get(0).cost(level, holding(0), shortage);
    for (int stage = 0; stage < best.length; stage++) {
      int below = stage == 0 ? 0 : best[stage - 1];
      cost = stage == 0 ? cost : costOf(stage, below, cost, shortage);
      IntToDoubleFunction own = cost;
      double saved = holding(stage + 1);
      best[stage] =
          LeadTimeDemand.firstMinimum(
              level -> own.applyAsDouble(level) - saved * level,
              below + covers.get(stage).max,
              shortage + holding(0));
    }
    // A stage cannot have more than the one above it lets through.
    for (int stage = best.length - 2; stage >= 0; stage--) {
      best[stage] = Math.min(best[stage], best[stage + 1]);
    }
    return best;
  }

  /** The mean cost of a stage and all below it, by its echelon level. */
  private IntToDoubleFunction costOf(
      int stage, int below, IntToDoubleFunction costBelow, double shortage) {
    LeadTimeDemand cover = covers.get(stage);
    double[] known = new double[below + cover.max + 1];
    Arrays.fill(known, Double.NaN);
    return wanted -> {
      int level = Math.max(0, wanted);
      if (Double.isNaN(known[level])) {
        spend(cover.max - cover.min + 1);
        double cost = holding(stage) * cover.leftOver(level - below);
        for (int units = cover.min; units <= cover.max; units++) {
          cost +=
              cover.probability(units) * costBelow.applyAsDouble(Math.min(level - units, below));
        }
        known[level] = cost;
      }
      return known[level] + shortage * (level - wanted);
    };
  }

  private void spend(int terms) {
    work += terms;
    if (work > MAX_WORK) {
      throw Solver.tooLarge("its volumes and lead times are too great");
    }
    if (deadline.passed()) {
      throw Solver.outOfTime();
    }
  }

  /** What a stage aims to hold or have on order itself. */
  int localLevel(int stage) {
    return levels[stage] - (stage == 0 ? 0 : levels[stage - 1]);
  }

  /** Each firm's exact profit a period, from the distribution of what each stage is short of. */
  double[] rewards() {
    double[] rewards = network.margins();
    double ordering = 1 - network.demand(stages.get(0)).orElseThrow().probability(0);
    LeadTimeDemand owed = LeadTimeDemand.ZERO;
    for (int stage = stages.size() - 1; stage >= 0; stage--) {
      int firm = stages.get(stage);
      LeadTimeDemand drawn = owed.plus(covers.get(stage));
      rewards[firm] -=
          drawn.cost(localLevel(stage), holding(stage), network.firm(firm).shortageCost())
              + ordering * network.supply(firm).setupCost();
      owed = drawn.beyond(localLevel(stage));
    }
    return rewards;
  }
}
