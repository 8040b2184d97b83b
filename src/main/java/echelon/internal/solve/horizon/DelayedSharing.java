package echelon.internal.solve.horizon;

import echelon.internal.parallel.WorkerPool;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.MixedRadix;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.Transitions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * An upper bound on every decentralized policy, by relaxing who knows what: the one-step delayed
 * sharing pattern of Witsenhausen, "Separation of estimation and control for discrete time
 * systems".
 *
 * <p>Informed agents see the state. The others learn it one period late, so they know the last
 * post-decision state but not the draw that followed. That post-decision state is then common
 * knowledge, and dynamic programming over it is exact: the uninformed choose before the draw, and
 * the informed after it. No real policy does better, whatever its memory, provided that the
 * uninformed observe nothing of the latest draw.
 */
public final class DelayedSharing {
  private static final double MAX_STEPS = 3e10;
  private static final double MAX_ENTRIES = 2.5e7;
  private static final double AVERAGE_STEPS = 2e9;
  private static final double RELATIVE_PRECISION = 1e-9;

  /** Damping keeps periodic policies from making the iteration oscillate. */
  private static final double STEP = 0.7;

  private final Transitions transitions;
  private final FiniteModel model;

  /** For each joint action, the index of the uninformed agents' combined choice. */
  private final int[] parts;

  private final int partCount;

  public DelayedSharing(Transitions transitions, IntPredicate informed) {
    this.transitions = transitions;
    model = transitions.model();
    MixedRadix joint = model.jointActions();
    int[] uninformed = IntStream.range(0, model.agents()).filter(informed.negate()).toArray();
    parts = new int[model.actions()];
    for (int agent : uninformed) {
      Arrays.setAll(
          parts, action -> parts[action] * model.choices(agent) + joint.digit(action, agent));
    }
    partCount = parts[parts.length - 1] + 1;
  }

  /** The bound on the expected total over a horizon. Empty if computing it would take too long. */
  public Optional<Double> total(int horizon, Deadline deadline) {
    if (horizon * backupSteps() > MAX_STEPS || (double) model.states() * partCount > MAX_ENTRIES) {
      return Optional.empty();
    }
    int[] posts = reachablePosts();
    double[][] best = new double[model.states()][partCount];
    double[] values = new double[model.postStates()];
    Arrays.setAll(values, post -> transitions.reward(post, Objective.TEAM));
    try (WorkerPool pool = new WorkerPool(WorkerPool.cores())) {
      for (int left = 1; left < horizon; left++) {
        if (deadline.passed()) {
          return Optional.empty();
        }
        values = backup(values, posts, best, pool);
      }
    }
    Moves first = model.moves(model.start(), Objective.TEAM);
    return Optional.of(first.value(first.best(values), values));
  }

  /**
   * The bound on the long-run average, by relative value iteration. The largest change in a sweep
   * is a bound after any number of sweeps, so stopping early only loosens it.
   */
  public double average(Deadline deadline) {
    int[] posts = reachablePosts();
    double[] values = new double[model.postStates()];
    double[][] best = new double[model.states()][partCount];
    try (WorkerPool pool = new WorkerPool(1)) {
      for (int sweeps = 1; ; sweeps++) {
        double[] next = backup(values, posts, best, pool);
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
        + (double) partCount * transitions.firstEntry(model.postStates());
  }

  /** The post-decision states that some move leads to. */
  private int[] reachablePosts() {
    BitSet reached = new BitSet();
    for (int state = 0; state < model.states(); state++) {
      Moves moves = model.moves(state, Objective.TEAM);
      for (int offset : moves.offsets()) {
        reached.set(moves.base() + offset);
      }
    }
    return reached.stream().toArray();
  }

  /** The value of each post-decision state, given those of the next period. */
  private double[] backup(double[] later, int[] posts, double[][] best, WorkerPool pool) {
    int threads = pool.size();
    pool.run(
        threads,
        thread -> {
          for (int state = thread; state < best.length; state += threads) {
            maximise(model.moves(state, Objective.TEAM), later, best[state]);
          }
        });
    double[] values = new double[later.length];
    pool.run(
        threads,
        thread -> {
          double[] means = new double[partCount];
          for (int i = thread; i < posts.length; i += threads) {
            values[posts[i]] =
                transitions.reward(posts[i], Objective.TEAM) + bestMean(posts[i], best, means);
          }
        });
    return values;
  }

  /** For each choice of the uninformed agents, the value of the informed ones' best response. */
  private void maximise(Moves moves, double[] later, double[] into) {
    Arrays.fill(into, Double.NEGATIVE_INFINITY);
    for (int action = 0; action < parts.length; action++) {
      double value = moves.value(action, later);
      if (value > into[parts[action]]) {
        into[parts[action]] = value;
      }
    }
  }

  /** The uninformed agents take the choice that is best on average over the draw. */
  private double bestMean(int post, double[][] best, double[] means) {
    Arrays.fill(means, 0);
    for (int k = transitions.firstEntry(post); k < transitions.firstEntry(post + 1); k++) {
      double[] values = best[transitions.state(k)];
      double probability = transitions.probability(k);
      for (int part = 0; part < means.length; part++) {
        means[part] += probability * values[part];
      }
    }
    return NumberUtils.max(means);
  }
}
