package echelon.internal.models.network.exact;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The benchmarks of one firm that loses what it cannot sell at once.
 *
 * <p>An optimal policy never raises its position above the level that it would keep with backlog,
 * nor orders more than one period's newsvendor quantity (Morton 1969, "Bounds on the solution of
 * the lagged optimal inventory equation with no demand backlogging and proportional costs"). So a
 * finite model holds the optimum. The cost of a base-stock policy is convex in its level
 * (Janakiraman and Roundy 2004).
 */
public final class LostSales {
  private final Layout layout;
  private final Deadline deadline;
  private final Demand demand;
  private final Link link;
  private final IntToDoubleFunction periodCost;
  private final int mostPosition;
  private final int mostOrder;

  public LostSales(Layout layout, Deadline deadline) {
    this.layout = layout;
    this.deadline = deadline;
    Firm firm = layout.network.firm(0);
    link = layout.network.link(0);
    demand = layout.network.demand(0).orElseThrow();
    // A lost sale also loses its margin.
    double penalty = firm.shortageCost() + firm.price() - link.unitCost();
    Conditions conditions =
        Conditions.of(layout.network, "the lost-sales solution", NetworkFeature.LOST_SALES)
            .someDemand()
            .require(
                firm.holdingCost() > 0 && penalty > 0,
                "a holding cost, and a loss on each lost sale");
    LeadTimeDemand period = LeadTimeDemand.of(demand, 1);
    periodCost = stock -> period.cost(stock, firm.holdingCost(), penalty);
    mostPosition =
        LeadTimeDemand.of(demand, link.delay() + 1).bestLevel(firm.holdingCost(), penalty);
    mostOrder = period.bestLevel(firm.holdingCost(), penalty);
    conditions.require(link.limit() >= mostOrder, "a maxOrder that does not bind");
  }

  private double reward(double cost) {
    return layout.network.margins()[0] - cost;
  }

  public Benchmark optimum() {
    if (link.delay() == 0) {
      return Benchmark.of(
          Method.EXACT,
          new double[] {reward(periodCost.applyAsDouble(mostOrder))},
          "the newsvendor's level, " + mostOrder,
          baseStock()::policy);
    }
    LostSalesStates states =
        new LostSalesStates(demand, link.delay(), mostPosition, mostOrder, periodCost);
    return Benchmark.of(
        Method.EXACT,
        new double[] {reward(states.averageCost(true, deadline))},
        "the best order for each stock and pipeline, by dynamic programming",
        agent -> policy(states));
  }

  /**
   * An outside source ships all that is ordered, so the policy knows its pipeline from its orders.
   */
  private Policy policy(LostSalesStates states) {
    int stock = layout.observation(0).indexOf(layout.firm(0).stock());
    List<Integer> ordered = new ArrayList<>(Collections.nCopies(link.delay(), 0));
    return new Policy() {
      @Override
      public void reset(long seed) {
        Collections.fill(ordered, 0);
      }

      @Override
      public void act(float[] observation, int[] action) {
        int arriving = ordered.remove(0);
        action[0] = states.order((int) observation[stock] + arriving, ordered);
        ordered.add(action[0]);
      }
    };
  }

  public OrderRules baseStock() {
    int level = mostPosition;
    double cost = cost(level);
    for (; level > 0; level--) {
      double lower = cost(level - 1);
      if (lower >= cost) {
        break;
      }
      cost = lower;
    }
    OrderRules.Level best = new OrderRules.Level(level, false, level, link);
    return OrderRules.proven(layout, RuleFamily.BASE_STOCK, List.of(best), reward(cost));
  }

  private double cost(int level) {
    return link.delay() == 0
        ? periodCost.applyAsDouble(level)
        : new LostSalesStates(
                demand, link.delay(), level, Math.min(level, link.limit()), periodCost)
            .averageCost(false, deadline);
  }
}
