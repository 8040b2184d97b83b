package echelon.internal.models.network.exact;

import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The average cost of one firm with lost sales, by relative value iteration.
 *
 * <p>A state is the stock after this period's delivery, and the pipeline of later deliveries. Its
 * position stays within a limit, and each order within another. The cost lies between the least and
 * the largest change of a value in one sweep, and sweeps go on until the two meet.
 */
final class LostSalesStates {
  private static final int MAX_PIPELINES = 200_000;
  private static final double MAX_WORK_A_SWEEP = 2e8;
  private static final double MAX_WORK = 1e10;
  private static final double PRECISION = 1e-8;

  /** Below 1, so that a periodic policy settles too. */
  private static final double STEP = 0.9;

  private final int mostPosition;
  private final int mostOrder;
  private final double[] probabilities;

  /** By the stock: the period's mean cost, and the probability that demand takes all of it. */
  private final double[] costs;

  private final double[] soldOut;
  private final List<List<Integer>> pipelines = new ArrayList<>();

  /** For each pipeline, the number of its state with no stock. Each further unit adds 1. */
  private final Map<List<Integer>, Integer> firsts = new HashMap<>();

  /** By pipeline and order: the next state if nothing is left over. */
  private final int[][] next;

  private int[] orders = new int[0];
  private int states;

  /** The delay must be at least 1. The {@code cost} gives a period's mean cost for each stock. */
  LostSalesStates(
      Demand demand, int delay, int mostPosition, int mostOrder, IntToDoubleFunction cost) {
    this.mostPosition = mostPosition;
    this.mostOrder = mostOrder;
    probabilities = demand.probabilities();
    costs = IntStream.rangeClosed(0, mostPosition).mapToDouble(cost).toArray();
    soldOut = new double[mostPosition + 1];
    soldOut[0] = 1;
    for (int stock = 1; stock <= Math.min(mostPosition, demand.max()); stock++) {
      soldOut[stock] = soldOut[stock - 1] - probabilities[stock - 1];
    }
    requireFew(delay - 1);
    addPipelines(new ArrayList<>(), delay - 1, mostPosition);
    next = pipelines.stream().map(this::successors).toArray(int[][]::new);
  }

  /** Counts the pipelines by what they hold, before any is made. */
  private void requireFew(int length) {
    double[] counts = new double[mostPosition + 1];
    counts[0] = 1;
    for (int entry = 0; entry < length && Sums.of(counts) <= MAX_PIPELINES; entry++) {
      Arrays.parallelPrefix(counts, Double::sum);
      for (int sum = mostPosition; sum > mostOrder; sum--) {
        counts[sum] -= counts[sum - mostOrder - 1];
      }
    }
    double work = 0;
    for (int sum = 0; sum <= mostPosition; sum++) {
      double room = mostPosition - sum + 1;
      double demands = Math.min(room, probabilities.length);
      work += counts[sum] * room * demands * Math.min(room, mostOrder + 1) / 6;
    }
    if (Sums.of(counts) > MAX_PIPELINES || work > MAX_WORK_A_SWEEP) {
      throw Solver.tooLarge(
          "lost sales, with up to " + mostPosition + " units in stock or on order");
    }
  }

  private void addPipelines(List<Integer> start, int more, int room) {
    if (more == 0) {
      List<Integer> pipeline = List.copyOf(start);
      pipelines.add(pipeline);
      firsts.put(pipeline, states);
      states += room + 1;
      return;
    }
    for (int units = 0; units <= Math.min(room, mostOrder); units++) {
      start.add(units);
      addPipelines(start, more - 1, room - units);
      start.remove(start.size() - 1);
    }
  }

  private int room(List<Integer> pipeline) {
    return mostPosition - pipeline.stream().mapToInt(units -> units).sum();
  }

  private int[] successors(List<Integer> pipeline) {
    List<Integer> longer = new ArrayList<>(pipeline);
    longer.add(0);
    int[] successors = new int[Math.min(room(pipeline), mostOrder) + 1];
    for (int order = 0; order < successors.length; order++) {
      longer.set(pipeline.size(), order);
      successors[order] =
          Objects.requireNonNull(firsts.get(longer.subList(1, longer.size()))) + longer.get(0);
    }
    return successors;
  }

  /**
   * The least cost within the limits if it may {@code choose}, and else that of always ordering the
   * most.
   */
  double averageCost(boolean choose, Deadline deadline) {
    int[] rooms = pipelines.stream().mapToInt(this::room).toArray();
    double[] values = new double[states];
    double[] changes = new double[states];
    orders = new int[states];
    for (double work = 0; work < MAX_WORK; ) {
      if (deadline.passed()) {
        throw Solver.outOfTime();
      }
      int state = 0;
      for (int pipeline = 0; pipeline < rooms.length; pipeline++) {
        for (int stock = 0; stock <= rooms[pipeline]; stock++, state++) {
          int most = Math.min(rooms[pipeline] - stock, mostOrder);
          int least = choose ? 0 : most;
          changes[state] =
              costs[stock]
                  + best(state, next[pipeline], stock, least, most, values)
                  - values[state];
          work += (most - least + 1.0) * (Math.min(stock, probabilities.length) + 10);
        }
      }
      double lower = Arrays.stream(changes).min().orElseThrow();
      double upper = Arrays.stream(changes).max().orElseThrow();
      if (upper - lower <= PRECISION * Math.max(Math.abs(upper), 1e-3 * costs[0])) {
        return (lower + upper) / 2;
      }
      Arrays.setAll(values, each -> values[each] + STEP * (changes[each] - lower));
    }
    throw Solver.tooLarge("value iteration settles too slowly");
  }

  private double best(
      int state, int[] successors, int stock, int least, int most, double[] values) {
    double best = Double.POSITIVE_INFINITY;
    int demands = Math.min(stock, probabilities.length);
    for (int order = least; order <= most; order++) {
      int empty = successors[order];
      double value = soldOut[stock] * values[empty];
      for (int units = 0; units < demands; units++) {
        value += probabilities[units] * values[empty + stock - units];
      }
      if (value < best) {
        best = value;
        orders[state] = order;
      }
    }
    return best;
  }

  /** What the last solution orders; nothing beyond its limits. */
  int order(int stock, List<Integer> pipeline) {
    Integer first = firsts.get(pipeline);
    return first == null || stock > room(pipeline) ? 0 : orders[first + stock];
  }
}
