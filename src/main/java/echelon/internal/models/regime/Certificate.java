package echelon.internal.models.regime;

import echelon.internal.pomdp.AlphaSet;
import echelon.internal.pomdp.AlphaVector;
import echelon.internal.pomdp.PointSolver;
import echelon.internal.pomdp.Pomdp;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A policy with bounds on the optimal discounted cost. The policy costs at most the upper bound.
 *
 * @param closed whether the gap is within the scenario's precision
 */
record Certificate(List<List<AlphaVector>> policy, Interval cost, boolean closed) {
  private static final long MAX_BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 3);

  /**
   * Solves {@code playable} for the policy and the upper bound, and the relaxation {@code
   * unbeatable} for the lower bound. They may be the same model.
   *
   * @param work the work limit without a deadline, so that results do not depend on machine speed
   */
  static Certificate of(
      RegimeSettings settings, Pomdp playable, Pomdp unbeatable, long work, Deadline deadline) {
    PointSolver real = settings.solver().start(playable, deadline);
    PointSolver ideal =
        playable.equals(unbeatable) ? real : settings.solver().start(unbeatable, deadline);
    List<PointSolver> solvers = Stream.of(real, ideal).distinct().toList();
    double precision = settings.precision();
    while (true) {
      double lower = real.value().lower();
      Interval cost = new Interval(lower, Math.max(lower, ideal.value().upper())).negated();
      Optional<PointSolver> next =
          solvers.stream()
              .filter(solver -> solver.value().width() > precision / 4)
              .min(Comparator.comparingLong(PointSolver::work));
      if (cost.width() <= precision
          || next.isEmpty()
          || deadline.passed()
          || (deadline.equals(Deadline.NONE)
              && solvers.stream().mapToLong(PointSolver::work).sum() > work)
          || solvers.stream().mapToLong(PointSolver::bytes).sum() > MAX_BYTES) {
        return new Certificate(real.policy(), cost, cost.width() <= precision);
      }
      next.get().improve(precision / solvers.size());
    }
  }

  /** A fresh copy for each retailer, because an {@link AlphaSet} is not thread-safe. */
  List<AlphaSet> vectors() {
    return policy.stream().map(AlphaSet::new).toList();
  }
}
