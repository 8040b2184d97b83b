package echelon.internal.models.network.exact;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.Solver;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Heuristics;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.Sums;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.horizon.BackwardInduction;
import echelon.internal.solve.horizon.HorizonEvaluator;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.longrun.PolicyIteration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The team optimum of any network that is small enough to enumerate.
 *
 * <p>Over a finite horizon, or where every firm loses sales and has a capacity, the states are
 * finite and the optimum is proven. Elsewhere stock or backlog has no end. Then each quantity is
 * limited, and the limit is widened until that changes nothing, which is strong evidence but no
 * proof.
 */
public final class DynamicProgram {
  private static final double SAME = 1e-7;
  private static final double NEVER = 1e-9;
  private static final double MAX_ENTRIES = 3e7;
  private static final int UNLIMITED = Integer.MAX_VALUE;

  private final NetworkStates states;
  private final boolean finite;
  private final JointRule rule;
  private final double[] rewards;

  /** In the long run, how often the best policy meets the limit. */
  private final double cut;

  private DynamicProgram(Layout layout, int limit, Deadline deadline) {
    states = new NetworkStates(layout, limit, deadline);
    finite = layout.network.finite();
    Transitions transitions = new Transitions(states);
    if (finite) {
      int periods = layout.network.settings().length();
      if ((double) periods * states.postStates() > 10 * MAX_ENTRIES
          || (double) periods * states.states() > MAX_ENTRIES) {
        throw new BadInputException("the horizon is too long for dynamic programming");
      }
      rule = BackwardInduction.solve(transitions, periods, deadline).orElseThrow(Solver::outOfTime);
      rewards = new HorizonEvaluator(transitions, periods).evaluate(rule);
      cut = 0;
    } else {
      LongRun best =
          PolicyIteration.solve(
                  transitions, new int[states.states()], PolicyIteration.Ties.LOWEST, deadline)
              .orElseThrow(Solver::outOfTime);
      rule = (period, state) -> best.action(state);
      rewards = best.agentGains();
      cut = best.average(state -> states.cut(state, best.action(state)));
    }
  }

  public static Benchmark solve(Layout layout, Deadline deadline) {
    Network network = layout.network;
    List<Firm> firms = network.settings().firms();
    Conditions.of(
            network,
            "dynamic programming",
            NetworkFeature.FINITE_HORIZON,
            NetworkFeature.PERISHABLE,
            NetworkFeature.CAPACITY,
            NetworkFeature.KNOWN_AHEAD,
            NetworkFeature.UNRELIABLE_SUPPLY,
            NetworkFeature.LOST_SALES,
            NetworkFeature.SETUP_COST)
        .firms(
            firm -> !network.finite() || network.firm(firm).foresight().isEmpty(),
            "the long-run horizon or no demand known ahead");
    if (network.finite() || firms.stream().allMatch(firm -> !firm.backlogs() && firm.discards())) {
      try {
        return new DynamicProgram(layout, UNLIMITED, deadline).benchmark(Method.EXACT, "");
      } catch (BadInputException tooLarge) {
        // The states that a good policy visits may still be few.
      }
    }
    int limit = 2;
    for (int firm = 0; firm < firms.size(); firm++) {
      double usual = network.volumes().mean(firm) + 2 * network.volumes().spread(firm);
      limit = Math.max(limit, Math.max(firms.get(firm).initialStock(), (int) Math.ceil(usual)));
    }
    // The limit starts at a whole lot. Below that, widening it may seem not to help.
    limit =
        IntStream.range(0, network.links())
            .map(new Heuristics(network)::lot)
            .reduce(limit, Math::max);
    DynamicProgram narrow = new DynamicProgram(layout, limit, deadline);
    while (true) {
      limit += Math.max(1, limit / 3);
      DynamicProgram wide = new DynamicProgram(layout, limit, deadline);
      double total = Sums.of(wide.rewards);
      if (wide.cut < NEVER && Math.abs(total - Sums.of(narrow.rewards)) <= SAME * Math.abs(total)) {
        return wide.benchmark(
            Method.BEST_FOUND,
            "; no order, stock or backlog passes "
                + limit
                + ", and widening that limit had stopped helping");
      }
      narrow = wide;
    }
  }

  private Benchmark benchmark(Method method, String caveat) {
    return Benchmark.of(
        method,
        rewards,
        "one planner sees everything, by dynamic programming" + caveat,
        this::policy);
  }

  private Policy policy(int firm) {
    return new Policy() {
      @Override
      public void act(float[] state, int[] action) {
        int period = finite ? (int) state[state.length - 1] : 0;
        int[] orders = states.orders(rule.action(period, states.find(state)))[firm];
        System.arraycopy(orders, 0, action, 0, orders.length);
      }

      @Override
      public Sight sight() {
        return Sight.STATE;
      }
    };
  }
}
