package echelon.internal.solve.longrun;

import echelon.core.BadInputException;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.Transitions;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Howard's policy iteration for the team's long-run average reward, in its multichain form: actions
 * are compared by the gain they lead to, and then by bias. The result is optimal from every state,
 * to within {@link #TIE}.
 */
public final class PolicyIteration {
  /** Actions whose values differ by less than this are equally good. */
  public static final double TIE = 1e-7;

  private static final int MAX_ITERATIONS = 60;
  private static final int MAX_SWEEPS = 5_000;

  private PolicyIteration() {}

  /** Which of several equally good actions is taken. */
  public enum Ties {
    LOWEST,
    /** Keeps the policy's current action. */
    CURRENT
  }

  /** The optimal policy, with ties going to the lowest action. */
  public static LongRun solve(Transitions transitions) {
    return solve(transitions, new int[transitions.model().states()], Ties.LOWEST, Deadline.NONE)
        .orElseThrow();
  }

  /** The optimal policy, or nothing if the deadline passes first. */
  public static Optional<LongRun> solve(
      Transitions transitions, int[] start, Ties ties, Deadline deadline) {
    int[] policy = start;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (deadline.passed()) {
        return Optional.empty();
      }
      LongRun value = new LongRun(transitions, policy);
      int[] better = improve(transitions, value, Ties.CURRENT);
      if (Arrays.equals(better, policy)) {
        return Optional.of(
            ties == Ties.CURRENT
                ? value
                : new LongRun(transitions, improve(transitions, value, ties)));
      }
      policy = better;
    }
    return byValueIteration(transitions, deadline);
  }

  /**
   * The fallback when Howard's algorithm does not converge. A policy that leaves some states only
   * once in 1e20 periods has biases so large that rounding decides between actions. Value iteration
   * never computes those biases.
   */
  private static Optional<LongRun> byValueIteration(Transitions transitions, Deadline deadline) {
    AtomicInteger sweeps = new AtomicInteger();
    RelativeValueIteration.Result result =
        RelativeValueIteration.solve(
            transitions, TIE, () -> deadline.passed() || sweeps.incrementAndGet() > MAX_SWEEPS);
    if (result.upper() - result.lower() <= slack(result.upper())) {
      return Optional.of(result.policy());
    }
    if (deadline.passed()) {
      return Optional.empty();
    }
    throw new BadInputException(
        "the solvers do not converge, because some demands are extremely unlikely; give those a"
            + " probability of 0 in a demand table");
  }

  private static int[] improve(Transitions transitions, LongRun value, Ties ties) {
    FiniteModel model = transitions.model();
    double[] gains = new double[model.postStates()];
    double[] biases = new double[gains.length];
    for (int post = 0; post < gains.length; post++) {
      gains[post] = value.multichain() ? transitions.expect(post, value.gains) : 0;
      biases[post] = transitions.value(post, Objective.TEAM, value.biases());
    }
    int[] policy = new int[model.states()];
    double[] first = new double[model.actions()];
    double[] second = new double[first.length];
    for (int state = 0; state < policy.length; state++) {
      Moves moves = model.moves(state, Objective.TEAM);
      for (int action = 0; action < first.length; action++) {
        first[action] = gains[moves.base() + moves.offsets()[action]];
        second[action] = moves.value(action, biases);
      }
      policy[state] = choose(first, second, ties == Ties.CURRENT ? value.action(state) : 0);
    }
    return policy;
  }

  /**
   * The best action by {@code first} and then {@code second}: the preferred one if it ties, or else
   * the lowest.
   */
  public static int choose(double[] first, double[] second, int preferred) {
    double topFirst = Double.NEGATIVE_INFINITY;
    for (double value : first) {
      topFirst = value > topFirst ? value : topFirst;
    }
    double leastFirst = topFirst - slack(topFirst);
    double topSecond = Double.NEGATIVE_INFINITY;
    for (int action = 0; action < first.length; action++) {
      topSecond =
          first[action] >= leastFirst && second[action] > topSecond ? second[action] : topSecond;
    }
    double leastSecond = topSecond - slack(topSecond);
    for (int tried = -1; tried < first.length; tried++) {
      int action = tried < 0 ? preferred : tried;
      if (first[action] >= leastFirst && second[action] >= leastSecond) {
        return action;
      }
    }
    return preferred;
  }

  /** The tolerance for ties: {@link #TIE} plus an allowance for rounding in large values. */
  public static double slack(double value) {
    return TIE + 1e-10 * Math.abs(value);
  }
}
