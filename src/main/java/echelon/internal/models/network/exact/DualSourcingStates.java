package echelon.internal.models.network.exact;

import echelon.internal.benchmark.Solver;
import echelon.internal.solve.Deadline;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The average cost of {@link DualSourcing} within some limits, by relative value iteration.
 *
 * <p>A pipeline is numbered by its slow orders as digits, the oldest in the lowest place. A
 * position below the lowest is raised to it at the premium, and one above the highest is cut to it.
 */
final class DualSourcingStates {
  private static final double MAX_WORK_A_SWEEP = 1e8;
  private static final double MAX_WORK = 1.5e10;
  private static final double PRECISION = 1e-8;

  /** Below 1, so that a periodic policy settles too. */
  private static final double STEP = 0.9;

  /**
   * What a period costs, beside the slow supplier's price for all demand.
   *
   * @param cover the demand until a fast order has arrived, that period's included
   */
  record Costs(
      LeadTimeDemand demand,
      LeadTimeDemand cover,
      double holding,
      double shortage,
      double premium,
      boolean backlogs) {}

  /** In the long run, the share of periods in which the best policy reaches each limit. */
  record Reached(double lowest, double highest, double mostOrder) {}

  private final Costs costs;
  private final LeadTimeDemand demand;
  private final int lowest;
  private final int positions;
  private final int base;
  private final int pipelines;
  private final double workASweep;

  /** By pipeline and position: the position to raise it to, and the slow order from that one. */
  private final int[] targets;

  private final int[] orders;
  private int sweeps;

  /** A slow order arrives {@code lag} periods after a fast one. */
  DualSourcingStates(Costs costs, int lag, int lowest, int highest, int mostOrder) {
    this.costs = costs;
    this.lowest = lowest;
    demand = costs.demand();
    positions = highest - lowest + 1;
    base = mostOrder + 1;
    workASweep = Math.pow(base, lag) * positions * (demand.max - demand.min + 3);
    if (workASweep > MAX_WORK_A_SWEEP) {
      throw Solver.tooLarge(
          "two suppliers, with up to %s units in each of %s slow orders".formatted(mostOrder, lag));
    }
    pipelines = (int) Math.pow(base, lag - 1);
    targets = new int[pipelines * positions];
    orders = new int[targets.length];
  }

  /** The cost lies between the least and the largest change of a value in one sweep. */
  double solve(Deadline deadline) {
    double[] period =
        IntStream.range(0, positions)
            .mapToDouble(i -> costs.cover().cost(lowest + i, costs.holding(), costs.shortage()))
            .toArray();
    double[] values = new double[targets.length];
    double[] changes = new double[targets.length];
    double[] future = new double[positions];
    double[] expected = new double[positions];
    double[] afterDemand = new double[positions + demand.max];
    for (sweeps = 1; sweeps * workASweep < MAX_WORK; sweeps++) {
      if (deadline.passed()) {
        throw Solver.outOfTime();
      }
      for (int pipeline = 0; pipeline < pipelines; pipeline++) {
        int first = pipeline * positions;
        Arrays.fill(future, Double.POSITIVE_INFINITY);
        for (int order = 0; order < base; order++) {
          expect(values, pipeline + pipelines * order, afterDemand, expected);
          for (int i = 0; i < positions; i++) {
            if (expected[i] < future[i] - PRECISION * costs.holding() / 100) {
              future[i] = expected[i];
              orders[first + i] = order;
            }
          }
        }
        double best = Double.POSITIVE_INFINITY;
        for (int i = positions - 1; i >= 0; i--) {
          boolean stays = period[i] + future[i] <= best + costs.premium();
          best = stays ? period[i] + future[i] : best + costs.premium();
          targets[first + i] = stays ? i : targets[first + i + 1];
          changes[first + i] = best - values[first + i];
        }
      }
      DoubleSummaryStatistics range = Arrays.stream(changes).summaryStatistics();
      if (range.getMax() - range.getMin()
          <= PRECISION * Math.max(Math.abs(range.getMax()), costs.holding())) {
        return (range.getMin() + range.getMax()) / 2;
      }
      Arrays.setAll(values, state -> values[state] + STEP * (changes[state] - range.getMin()));
    }
    throw Solver.tooLarge("value iteration settles too slowly");
  }

  /** The next position, counted from the lowest, given what demand leaves of this one. */
  private int next(int left, int withOrder) {
    return (costs.backlogs() ? left : Math.max(0, left)) + withOrder % base;
  }

  /**
   * Writes the mean value of the next state for each position, given a pipeline with its new order.
   */
  private void expect(double[] values, int withOrder, double[] afterDemand, double[] expected) {
    int first = withOrder / base * positions;
    for (int i = 0; i < afterDemand.length; i++) {
      int next = next(i - demand.max, withOrder);
      afterDemand[i] =
          next < 0
              ? values[first] - next * costs.premium()
              : values[first + Math.min(next, positions - 1)];
    }
    Arrays.fill(expected, 0);
    for (int units = demand.min; units <= demand.max; units++) {
      double probability = demand.probability(units);
      int shift = demand.max - units;
      for (int i = 0; i < positions; i++) {
        expected[i] += probability * afterDemand[i + shift];
      }
    }
  }

  /**
   * Follows the best policy from an empty start, for twice as long as its values took to settle.
   */
  Reached limitsReached() {
    double[] shares = new double[targets.length];
    shares[0] = 1;
    double[] reached = new double[3];
    for (int period = 0; period < 2 * sweeps; period++) {
      double[] later = new double[shares.length];
      Arrays.fill(reached, 0);
      for (int state = 0; state < shares.length; state++) {
        if (shares[state] > 0) {
          later[state] += (1 - STEP) * shares[state];
          spread(state, shares[state], later, reached);
        }
      }
      shares = later;
    }
    return new Reached(reached[0], reached[1], reached[2]);
  }

  private void spread(int state, double share, double[] later, double[] reached) {
    int pipeline = state / positions;
    int target = targets[state];
    int order = orders[pipeline * positions + target];
    int withOrder = pipeline + pipelines * order;
    reached[0] += target == 0 ? share : 0;
    reached[1] += target == positions - 1 ? share : 0;
    reached[2] += order == base - 1 ? share : 0;
    for (int units = demand.min; units <= demand.max; units++) {
      later[withOrder / base * positions + clamp(next(target - units, withOrder))] +=
          STEP * share * demand.probability(units);
    }
  }

  private int clamp(int position) {
    return Math.max(0, Math.min(position, positions - 1));
  }

  private int state(int position, int[] pipeline) {
    int number = 0;
    for (int i = pipeline.length - 1; i >= 0; i--) {
      number = number * base + pipeline[i];
    }
    return number * positions + clamp(position - lowest);
  }

  /** The position to which the best fast order raises this one. */
  int target(int position, int[] pipeline) {
    return Math.max(position, lowest + targets[state(position, pipeline)]);
  }

  int slowOrder(int target, int[] pipeline) {
    return target - lowest < positions ? orders[state(target, pipeline)] : 0;
  }
}
