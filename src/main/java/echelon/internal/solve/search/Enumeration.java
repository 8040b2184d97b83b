package echelon.internal.solve.search;

import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Transitions;
import java.util.Optional;
import java.util.stream.IntStream;

/** The best stationary deterministic tables, proven by trying them all. */
public final class Enumeration {
  private Enumeration() {}

  /** How many joint policies there are. */
  public static double size(FiniteModel model, ObservationFunction observed) {
    return IntStream.range(0, model.agents())
        .mapToDouble(agent -> Math.pow(model.choices(agent), observed.count(agent)))
        .reduce(1, (a, b) -> a * b);
  }

  /** The optimum, or nothing if the deadline passes first. */
  public static Optional<Solution> solve(
      Transitions transitions, ObservationFunction observed, Deadline deadline) {
    int[][] tables = observed.tabulate((agent, state) -> 0);
    Solution best = new Solution(transitions, observed, ObservationFunction.copy(tables));
    while (advance(transitions.model(), tables)) {
      if (deadline.passed()) {
        return Optional.empty();
      }
      Solution next = new Solution(transitions, observed, ObservationFunction.copy(tables));
      best = next.beats(best) ? next : best;
    }
    return Optional.of(best);
  }

  /** Counts the tables up like an odometer; false once they have come full circle. */
  private static boolean advance(FiniteModel model, int[][] tables) {
    for (int agent = 0; agent < tables.length; agent++) {
      for (int seen = 0; seen < tables[agent].length; seen++) {
        if (++tables[agent][seen] < model.choices(agent)) {
          return true;
        }
        tables[agent][seen] = 0;
      }
    }
    return false;
  }
}
