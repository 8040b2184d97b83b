package echelon.internal.pomdp;

import echelon.internal.play.Estimate;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/**
 * The result of solving or simulating a POMDP file. All values are rewards.
 *
 * @param horizon 0 if it is infinite
 * @param solved empty if a saved policy was only simulated
 */
public record PomdpResult(
    String file,
    PomdpTables tables,
    int horizon,
    Optional<Solved> solved,
    Estimate simulated,
    long seed) {
  public static final double MAX_DISCOUNT = 0.99999;

  /** A warning if the simulation and the bounds cannot both be right. */
  public Optional<String> warning() {
    return solved
        .filter(found -> simulated.contradicts(found.value()))
        .map(
            any ->
                "Warning: the simulation contradicts the bounds. Try more episodes, in case the"
                    + " model has rare events; if the warning stays, trust neither.");
  }

  /** Why a solver stopped. */
  public enum Stop {
    PRECISION,
    TIME,
    MEMORY
  }

  /** Solves until the gap is reached or memory or time runs out, reporting progress on the way. */
  public static Solved solve(
      PointSolver.Algorithm algorithm,
      Pomdp model,
      double gap,
      long bytes,
      double seconds,
      ObjDoubleConsumer<PointSolver> progress) {
    long start = System.nanoTime();
    Deadline clock = Deadline.after(seconds);
    PointSolver search = algorithm.start(model, clock);
    for (double due = 0; ; search.improve(gap)) {
      double spent = (System.nanoTime() - start) / 1e9;
      boolean closed = search.value().width() <= gap;
      boolean full = search.bytes() > bytes;
      if (closed || full || clock.passed()) {
        progress.accept(search, spent);
        Stop stop = closed ? Stop.PRECISION : full ? Stop.MEMORY : Stop.TIME;
        return new Solved(
            algorithm, search.value(), search.policy(), search.beliefs(), spent, stop);
      }
      if (spent >= due) {
        progress.accept(search, spent);
        due = spent + Math.max(1, spent / 5);
      }
    }
  }

  /** A solver's last bounds on the optimal value, and its policy. */
  public record Solved(
      PointSolver.Algorithm algorithm,
      Interval value,
      List<List<AlphaVector>> policy,
      int beliefs,
      double seconds,
      Stop stop) {
    public int vectors() {
      return policy.stream().mapToInt(List::size).sum();
    }
  }
}
