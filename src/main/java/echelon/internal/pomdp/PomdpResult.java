package echelon.internal.pomdp;

import echelon.internal.play.Estimate;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import java.util.List;
import java.util.Optional;

/**
 * What became of a POMDP file. All values are rewards.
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
                "Warning: the simulation contradicts the bounds. Unless more episodes cure that,"
                    + " because the model has rare events, trust neither.");
  }

  /** Why a solver stopped. */
  public enum Stop {
    PRECISION,
    TIME,
    MEMORY;

    /** Empty while it should go on. */
    public static Optional<Stop> of(PointSolver solver, double gap, long bytes, Deadline deadline) {
      if (solver.value().width() <= gap) {
        return Optional.of(PRECISION);
      }
      if (solver.bytes() > bytes) {
        return Optional.of(MEMORY);
      }
      return deadline.passed() ? Optional.of(TIME) : Optional.empty();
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
