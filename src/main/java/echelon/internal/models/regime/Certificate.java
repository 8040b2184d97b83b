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
 * A policy, and bounds on the least discounted cost; the policy costs at most the upper one.
 *
 * @param closed whether the bounds are as close as the scenario asks
 */
record Certificate(List<List<AlphaVector>> policy, Interval cost, boolean closed) {
  private static final long MAX_BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 3);

  /**
   * Solves a model that can be played and one that cannot be beaten, which may be the same.
   *
   * @param work what may be spent if there is no time limit, so that results do not depend on speed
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

  /** For one retailer's own use. */
  List<AlphaSet> vectors() {
    return policy.stream().map(AlphaSet::new).toList();
  }
}
