package echelon.internal.solve.horizon;

import echelon.internal.parallel.WorkerPool;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.Transitions;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * The team optimum over a finite horizon, by dynamic programming: from the last period back, each
 * state takes the joint action with the best reward plus expected later value. Exact up to
 * rounding; ties go to the lowest joint action. Time grows as periods x states x joint actions.
 */
public final class BackwardInduction implements JointRule {
  private static final int BLOCK = 512;

  private final double[][] values;
  private final int[][] actions;

  private BackwardInduction(int horizon, int states) {
    values = new double[horizon + 1][states];
    actions = new int[horizon][states];
  }

  /** The optimal plan, or nothing if the deadline passes first. */
  public static Optional<BackwardInduction> solve(
      Transitions transitions, int horizon, Deadline deadline) {
    FiniteModel model = transitions.model();
    BackwardInduction plan = new BackwardInduction(horizon, model.states());
    double[] afterMove = new double[model.postStates()];
    try (WorkerPool pool = new WorkerPool(WorkerPool.cores())) {
      for (int left = horizon - 1; left >= 0; left--) {
        if (deadline.passed()) {
          return Optional.empty();
        }
        int period = left;
        double[] next = plan.values[period + 1];
        forEach(
            pool,
            afterMove.length,
            post -> afterMove[post] = transitions.value(post, Objective.TEAM, next));
        forEach(pool, model.states(), state -> plan.maximise(model, period, state, afterMove));
      }
    }
    return Optional.of(plan);
  }

  private static void forEach(WorkerPool pool, int count, IntConsumer work) {
    pool.run(
        (count + BLOCK - 1) / BLOCK,
        block -> {
          for (int i = block * BLOCK; i < Math.min((block + 1) * BLOCK, count); i++) {
            work.accept(i);
          }
        });
  }

  private void maximise(FiniteModel model, int period, int state, double[] afterMove) {
    Moves moves = model.moves(state, Objective.TEAM);
    actions[period][state] = moves.best(afterMove);
    values[period][state] = moves.value(actions[period][state], afterMove);
  }

  @Override
  public int action(int period, int state) {
    return actions[period][state];
  }

  /** The most the team can expect from each state at the start of {@code period}. */
  double[] values(int period) {
    return values[period];
  }
}
