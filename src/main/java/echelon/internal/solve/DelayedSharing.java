package echelon.internal.solve;

import echelon.internal.parallel.WorkerPool;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An upper bound on every decentralized policy, by relaxing who knows what: the one-step delayed
 * sharing pattern of Witsenhausen, "Separation of estimation and control for discrete time
 * systems".
 *
 * <p>Informed agents see the state. The others learn it one period late, so they know the last
 * post-decision state but not what chance did next. That post-decision state is then common
 * knowledge, and dynamic programming over it is exact: the uninformed choose before the draw, and
 * the informed after it. No real policy does better, whatever its memory, provided that the
 * uninformed observe nothing of the latest draw.
 */
public final class DelayedSharing {
  private static final double MAX_STEPS = 3e10;
  private static final double AVERAGE_STEPS = 2e9;
  private static final double RELATIVE_PRECISION = 1e-9;

  /** Damping keeps periodic policies from making the iteration oscillate. */
  private static final double STEP = 0.7;

  private final Transitions transitions;
  private final FiniteModel model;

  /** The joint actions, grouped by the uninformed agents' part in them. */
  private final List<int[]> groups;

  public DelayedSharing(Transitions transitions, IntPredicate informed) {
    this.transitions = transitions;
    model = transitions.model();
    ObservationFunction digits = new ObservationFunction(model, (agent, state) -> 0);
    Function<Integer, Integer> uninformedPart =
        action ->
            IntStream.range(0, model.agents())
                .filter(informed.negate())
                .map(agent -> digits.stride(agent) * digits.choice(action, agent))
                .sum();
    groups =
        IntStream.range(0, model.actions())
            .boxed()
            .collect(Collectors.groupingBy(uninformedPart))
            .values()
            .stream()
            .map(group -> group.stream().mapToInt(action -> action).toArray())
            .toList();
  }

  /** On the expected total of so many periods. Empty if that would take too long. */
  public Optional<Double> total(int horizon, Deadline deadline) {
    if (horizon * backupSteps() > MAX_STEPS) {
      return Optional.empty();
    }
    int[] posts = reachablePosts();
    double[] values = new double[model.postStates()];
    Arrays.setAll(values, post -> transitions.reward(post, Objective.TEAM));
    try (WorkerPool pool = new WorkerPool(WorkerPool.cores())) {
      for (int left = 1; left < horizon; left++) {
        if (deadline.passed()) {
          return Optional.empty();
        }
        values = backup(values, posts, pool);
      }
    }
    Moves first = model.moves(model.start());
    return Optional.of(first.value(first.best(values), values));
  }

  /**
   * On the long-run average, by relative value iteration. The largest change in a sweep is a bound
   * after any number of sweeps, so stopping early only loosens it.
   */
  public double average(Deadline deadline) {
    int[] posts = reachablePosts();
    double[] values = new double[model.postStates()];
    try (WorkerPool pool = new WorkerPool(1)) {
      for (int sweeps = 1; ; sweeps++) {
        double[] next = backup(values, posts, pool);
        DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
        for (int post : posts) {
          changes.accept(next[post] - values[post]);
          values[post] += STEP * (next[post] - values[post]);
        }
        double bound = changes.getMax();
        if (bound - changes.getMin() <= RELATIVE_PRECISION * Math.abs(bound)
            || sweeps * (backupSteps() + 1e5) > AVERAGE_STEPS
            || deadline.passed()) {
          return bound;
        }
      }
    }
  }

  private double backupSteps() {
    return (double) model.states() * model.actions()
        + (double) groups.size() * transitions.firstEntry(model.postStates());
  }

  /** Those that some move leads to. */
  private int[] reachablePosts() {
    BitSet reached = new BitSet();
    for (int state = 0; state < model.states(); state++) {
      Moves moves = model.moves(state);
      for (int offset : moves.offsets()) {
        reached.set(moves.base() + offset);
      }
    }
    return reached.stream().toArray();
  }

  /** The value of each post-decision state, given those of the next period. */
  private double[] backup(double[] later, int[] posts, WorkerPool pool) {
    List<double[]> parts =
        pool.map(
            pool.size(),
            part -> {
              double[] best = new double[later.length];
              double[] values = new double[model.states()];
              Arrays.fill(best, Double.NEGATIVE_INFINITY);
              for (int group = part; group < groups.size(); group += pool.size()) {
                maximise(groups.get(group), later, values);
                for (int post : posts) {
                  double value = transitions.expect(post, values);
                  best[post] = value > best[post] ? value : best[post];
                }
              }
              return best;
            });
    double[] values = parts.get(0);
    for (int post : posts) {
      for (double[] part : parts) {
        values[post] = Math.max(values[post], part[post]);
      }
      values[post] += transitions.reward(post, Objective.TEAM);
    }
    return values;
  }

  /** Each state's value if the informed agents make the best of these joint actions. */
  private void maximise(int[] actions, double[] later, double[] into) {
    for (int state = 0; state < into.length; state++) {
      Moves moves = model.moves(state);
      double best = Double.NEGATIVE_INFINITY;
      for (int action : actions) {
        double value = moves.value(action, later);
        best = value > best ? value : best;
      }
      into[state] = best;
    }
  }
}
