package echelon.internal.models.network.exact;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.Volumes;
import echelon.internal.solve.Deadline;
import java.util.Arrays;

/**
 * The optimum of one firm with two outside suppliers, a fast one and a slow, cheaper one.
 *
 * <p>A state is the expedited position, which counts all that arrives no later than a fast order
 * would, and the slow orders that arrive after that (Sheopuri, Janakiraman and Seshadri 2010, "New
 * policies for the stochastic inventory control problem with two supply sources"). Both are limited
 * to make the states finite. The cost is convex in the orders, in the discrete sense of Hua, Yu,
 * Zhang and Xu (2015), "Structural properties of the optimal policy for dual-sourcing systems with
 * general lead times". So limits that the best policy never reaches do not change the optimum, and
 * they are widened until that is so.
 */
public final class DualSourcing {
  private static final double NEVER = 1e-9;

  private final Layout layout;
  private final Deadline deadline;
  private final int fast;
  private final int slow;
  private final DualSourcingStates.Costs costs;
  private final double margin;

  /** How many periods later a slow order arrives; 0 if the slow supplier is of no use. */
  private final int lag;

  public DualSourcing(Layout layout, Deadline deadline) {
    this.layout = layout;
    this.deadline = deadline;
    Network network = layout.network;
    Firm firm = network.firm(0);
    Demand demand = network.demand(0).orElseThrow();
    fast = network.fastestFirst(0).get(0);
    slow = 1 - fast;
    Link quick = network.link(fast);
    double premium = Math.max(0, quick.unitCost() - network.link(slow).unitCost());
    lag = premium > 0 ? network.link(slow).delay() - quick.delay() : 0;
    double unitMargin = firm.price() - quick.unitCost() + premium;
    margin = unitMargin * demand.mean();
    // A lost sale also loses its margin.
    double shortage = firm.shortageCost() + (firm.backlogs() ? 0 : unitMargin);
    Conditions.of(network, "the solution for two suppliers", NetworkFeature.LOST_SALES)
        .someDemand()
        .require(firm.holdingCost() > 0 && shortage > 0, "a holding cost and a cost of shortage")
        .require(
            firm.backlogs() || quick.delay() == 0, "backlog, or a supplier that delivers at once")
        .require(
            quick.limit() >= Conditions.peak(demand),
            "a maxOrder on the fast link that does not bind");
    costs =
        new DualSourcingStates.Costs(
            LeadTimeDemand.of(demand, 1),
            LeadTimeDemand.of(demand, quick.delay() + 1),
            firm.holdingCost(),
            shortage,
            premium,
            firm.backlogs());
  }

  public Benchmark optimum() {
    Volumes volumes = layout.network.volumes();
    int limit = lag == 0 ? 0 : layout.network.link(slow).limit();
    int step = 1 + (int) Math.ceil(volumes.spread(0));
    int level = costs.cover().bestLevel(costs.holding(), costs.shortage());
    int lowest = costs.backlogs() ? level - step : 0;
    int highest = level + (int) (2 * step * Math.sqrt(lag + 1));
    int mostOrder = Math.min(limit, (int) Math.ceil(volumes.mean(0)) + 1);
    while (true) {
      DualSourcingStates states =
          new DualSourcingStates(costs, Math.max(1, lag), lowest, highest, mostOrder);
      double cost = states.solve(deadline);
      DualSourcingStates.Reached reached = states.limitsReached();
      boolean low = costs.backlogs() && reached.lowest() > NEVER;
      boolean high = reached.highest() > NEVER;
      boolean large = mostOrder < limit && reached.mostOrder() > NEVER;
      if (!low && !high && !large) {
        return Benchmark.of(
            Method.EXACT,
            new double[] {margin - cost},
            "the best two orders for each position and pipeline, by dynamic programming",
            firm -> policy(states));
      }
      lowest -= low ? Math.max(step, level - lowest) : 0;
      highest += high ? (highest - level) / 2 : 0;
      mostOrder = Math.min(limit, mostOrder + (large ? 1 + mostOrder / 8 : 0));
    }
  }

  /**
   * An outside source ships all that is ordered, so the policy knows its pipeline from its slow
   * orders.
   */
  private Policy policy(DualSourcingStates states) {
    int position = layout.observation(0).indexOf(layout.firm(0).position());
    int limit = layout.network.link(fast).limit();
    int[] late = new int[Math.max(0, lag - 1)];
    return new Policy() {
      @Override
      public void reset(long seed) {
        Arrays.fill(late, 0);
      }

      @Override
      public void act(float[] observation, int[] action) {
        int expedited = (int) observation[position] - Arrays.stream(late).sum();
        int target = states.target(expedited, late);
        action[fast] = Math.min(target - expedited, limit);
        action[slow] = states.slowOrder(target, late);
        if (late.length > 0) {
          System.arraycopy(late, 1, late, 0, late.length - 1);
          late[late.length - 1] = action[slow];
        }
      }
    };
  }
}
