package echelon.internal.solve.longrun;

import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.Transitions;
import java.util.Arrays;

/**
 * Bounds on the team's optimal average reward. Each sweep applies the Bellman update, and the
 * smallest and the largest change in a value bound the optimal gain from every starting state. The
 * bounds converge unless that gain differs between states. Steps are damped so that periodic
 * policies converge too.
 */
final class RelativeValueIteration {
  private static final double STEP = 0.5;

  private RelativeValueIteration() {}

  /** The bounds, and a policy that earns at least the lower one. */
  record Result(double lower, double upper, LongRun policy) {}

  /** Iterates until the bounds are within {@code precision}, or the deadline passes. */
  static Result solve(Transitions transitions, double precision, Deadline deadline) {
    FiniteModel model = transitions.model();
    double[] values = new double[model.states()];
    double[] afterMove = new double[model.postStates()];
    int[] policy = new int[values.length];
    while (true) {
      Arrays.setAll(afterMove, post -> transitions.value(post, Objective.TEAM, values));
      double lower = Double.POSITIVE_INFINITY;
      double upper = Double.NEGATIVE_INFINITY;
      for (int state = 0; state < values.length; state++) {
        Moves moves = model.moves(state, Objective.TEAM);
        policy[state] = moves.best(afterMove);
        double step = moves.value(policy[state], afterMove) - values[state];
        lower = Math.min(lower, step);
        upper = Math.max(upper, step);
        values[state] += STEP * step;
      }
      if (upper - lower <= precision || deadline.passed()) {
        return new Result(lower, upper, new LongRun(transitions, policy));
      }
      double reference = values[0];
      Arrays.setAll(values, state -> values[state] - reference);
    }
  }
}
