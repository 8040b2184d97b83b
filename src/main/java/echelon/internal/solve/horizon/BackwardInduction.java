package echelon.internal.solve.horizon;

import echelon.internal.parallel.WorkerPool;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.Transitions;
import java.util.Optional;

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
        pool.run(
            blocks(afterMove.length),
            block -> plan.expect(transitions, period, block * BLOCK, afterMove));
        pool.run(
            blocks(model.states()),
            block -> plan.maximise(model, period, block * BLOCK, afterMove));
      }
    }
    return Optional.of(plan);
  }

  private static int blocks(int count) {
    return (count + BLOCK - 1) / BLOCK;
  }

  private void expect(Transitions transitions, int period, int from, double[] afterMove) {
    for (int post = from; post < Math.min(from + BLOCK, afterMove.length); post++) {
      afterMove[post] =
          transitions.reward(post, Objective.TEAM) + transitions.expect(post, values[period + 1]);
    }
  }

  private void maximise(FiniteModel model, int period, int from, double[] afterMove) {
    for (int state = from; state < Math.min(from + BLOCK, model.states()); state++) {
      Moves moves = model.moves(state, Objective.TEAM);
      actions[period][state] = moves.best(afterMove);
      values[period][state] = moves.value(actions[period][state], afterMove);
    }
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
