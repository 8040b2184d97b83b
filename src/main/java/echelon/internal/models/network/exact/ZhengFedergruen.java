package echelon.internal.models.network.exact;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicator;
import java.util.List;

/**
 * The best (s, S) policy of one firm with backlog and a set-up cost (Zheng and Federgruen 1991,
 * "Finding optimal (s, S) policies is about as simple as evaluating a single policy").
 *
 * <p>Each order starts a cycle, so a policy's cost is a ratio from renewal theory. The search
 * raises S and s in turn, and stops where one period's cost at S alone passes the best average. No
 * other kind of policy does better (Iglehart 1963).
 */
public final class ZhengFedergruen {
  private static final int MAX_LOT = 50_000;

  private final Firm firm;
  private final Demand demand;
  private final LeadTimeDemand cover;
  private final double setupCost;

  /** For how many periods of a cycle the position stands so many units below S, on average. */
  private final double[] visits = new double[MAX_LOT];

  private int known;

  private ZhengFedergruen(Network network) {
    firm = network.firm(0);
    demand = network.demand(0).orElseThrow();
    cover = LeadTimeDemand.of(demand, network.link(0).delay() + 1);
    setupCost = network.link(0).setupCost();
  }

  public static Benchmark solve(Layout layout, Deadline deadline) {
    OrderRules best = rules(layout, deadline);
    int level = best.level(0, 0).level();
    int point = level - best.level(0, 0).lot();
    return Benchmark.of(
            Method.EXACT,
            new double[] {best.exact().orElseThrow().get(0)},
            "the (s, S) policy (%s, %s): at or below s, order up to S".formatted(point, level),
            best::policy)
        .with(
            List.of(
                Indicator.amount("reorderPoint", "s", point),
                Indicator.amount("orderUpToLevel", "S", level)));
  }

  public static OrderRules rules(Layout layout, Deadline deadline) {
    Network network = layout.network;
    Conditions conditions =
        Conditions.of(network, "the (s, S) solution", NetworkFeature.SETUP_COST)
            .someDemand()
            .require(
                network.firm(0).holdingCost() > 0 && network.firm(0).shortageCost() > 0,
                "a holding cost and a shortage cost");
    ZhengFedergruen search = new ZhengFedergruen(network);
    Choice best = search.best(deadline);
    int limit = network.link(0).limit();
    int lot = best.level() - best.point();
    conditions.require(
        limit >= lot - 1 + Conditions.peak(search.demand), "a maxOrder that does not bind");
    OrderRules.Level level = new OrderRules.Level(best.level(), false, best.level(), lot, limit);
    double profit = network.margins()[0] - best.cost();
    return OrderRules.proven(layout, RuleFamily.S_S, List.of(level), profit);
  }

  private record Choice(int point, int level, double cost) {}

  private Choice best(Deadline deadline) {
    int first = cover.bestLevel(firm.holdingCost(), firm.shortageCost());
    int point = first - 1;
    while (cost(point, first) > periodCost(point)) {
      point--;
    }
    Choice best = new Choice(point, first, cost(point, first));
    for (int level = first + 1; periodCost(level) <= best.cost(); level++) {
      if (deadline.passed()) {
        throw Solver.outOfTime();
      }
      if (cost(point, level) < best.cost()) {
        while (point + 1 < level && cost(point, level) <= periodCost(point + 1)) {
          point++;
        }
        best = new Choice(point, level, cost(point, level));
      }
    }
    return best;
  }

  private double periodCost(int position) {
    return cover.cost(position, firm.holdingCost(), firm.shortageCost());
  }

  private double cost(int point, int level) {
    if (level - point > MAX_LOT) {
      throw Solver.tooLarge("orders of more than " + MAX_LOT + " units");
    }
    for (; known < level - point; known++) {
      double arrivals = known == 0 ? 1 : 0;
      for (int units = 1; units <= Math.min(known, demand.max()); units++) {
        arrivals += demand.probability(units) * visits[known - units];
      }
      visits[known] = arrivals / (1 - demand.probability(0));
    }
    double cost = setupCost;
    double periods = 0;
    for (int below = 0; below < level - point; below++) {
      cost += visits[below] * periodCost(level - below);
      periods += visits[below];
    }
    return cost / periods;
  }
}
