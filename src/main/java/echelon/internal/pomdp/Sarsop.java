package echelon.internal.pomdp;

import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;

/**
 * Kurniawati, Hsu and Lee, "SARSOP: efficient point-based POMDP planning by approximating optimally
 * reachable belief spaces". The gap at the start goes to zero in the limit.
 *
 * <p>A trial follows the action with the best upper bound and the observation with the most
 * weighted excess gap. It descends while it expects to raise the lower bound at the start, or while
 * the gap is too wide for its depth, and then backs up its path.
 */
final class Sarsop extends PointSolver {
  /** A trial aims to cut the gap at the start to this share. */
  private static final double AIM = 0.5;

  /** A trial stops pursuing a predicted gain once the gap is below this share of its tolerance. */
  private static final double CHASE = 0.5;

  private static final int MAX_DEPTH = 5_000;
  private static final double PRUNE_GROWTH = 1.2;

  private final ValueForecast forecast;
  private final Map<Point, Set<Branch>> branches = new HashMap<>();
  private long trials;
  private long backups;
  private long nextPruning = 100;

  private record Branch(int action, Point child) {}

  /** A point, and the bounds it needs for the start to reach its target bounds. */
  private record Target(Point point, double lower, double upper) {}

  Sarsop(Pomdp model, Deadline deadline) {
    super(model, deadline);
    forecast = new ValueForecast(value().width(), model.states);
  }

  @Override
  public void improve(double precision) {
    Point root = roots.get((int) (trials++ % roots.size()));
    Interval start = valueAt(root);
    double tolerance = Math.max(AIM * start.width(), AIM * precision);
    Deque<Point> path = new ArrayDeque<>();
    Target at = new Target(root, start.lower(), start.lower() + tolerance);
    while (path.size() < MAX_DEPTH && !deadline.passed()) {
      double lower = bounds.lower(at.point().belief);
      double upper = bounds.tightenUpper(at.point());
      path.push(at.point());
      boolean promising = forecast.at(at.point()) > at.lower() && upper - lower > CHASE * tolerance;
      if (isLast(at.point()) || (!promising && upper <= Math.max(at.upper(), lower + tolerance))) {
        break;
      }
      at =
          descend(
              at.point(),
              Math.max(at.lower(), lower),
              Math.max(at.upper(), lower + tolerance),
              tolerance / model.discount);
      tolerance /= model.discount;
    }
    for (Iterator<Point> up = path.iterator(); up.hasNext() && !deadline.passed(); backups++) {
      Point point = up.next();
      forecast.learn(point, bounds.tightenUpper(point));
      bounds.tightenLower(point);
    }
    tightenCorner();
    if (backups >= nextPruning && !deadline.passed()) {
      nextPruning = (long) (PRUNE_GROWTH * (double) backups) + 100;
      bounds.prune(reachable());
    }
  }

  private Target descend(Point point, double lowerTarget, double upperTarget, double tolerance) {
    int action = point.greedyAction();
    outcomes.of(model, point.belief, action);
    int chosen = 0;
    Interval own = new Interval(0, 0);
    double mostExcess = Double.NEGATIVE_INFINITY;
    double lowerSum = 0;
    double upperSum = 0;
    for (int i = 0; i < outcomes.size(); i++) {
      double lower = bounds.lower(outcomes.belief(i));
      double upper = bounds.upper(outcomes.belief(i));
      lowerSum += outcomes.probability(i) * lower;
      upperSum += outcomes.probability(i) * upper;
      // Gaps above the tolerance come first; the others are ranked by probability times gap.
      double gap = upper - lower;
      double excess =
          gap > tolerance
              ? outcomes.probability(i) * (gap - tolerance)
              : -1 / (outcomes.probability(i) * Math.max(gap, Double.MIN_NORMAL));
      if (i == 0 || excess > mostExcess) {
        mostExcess = excess;
        chosen = i;
        own = new Interval(lower, upper);
      }
    }
    Point child = pointAt(outcomes.belief(chosen));
    branches.computeIfAbsent(point, any -> new HashSet<>()).add(new Branch(action, child));
    double reward = bounds.reward(point, action);
    double chance = outcomes.probability(chosen);
    return new Target(
        child,
        own.lower() + ((lowerTarget - reward) / model.discount - lowerSum) / chance,
        own.upper() + ((upperTarget - reward) / model.discount - upperSum) / chance);
  }

  /** The points reachable from the start without an action that is proven suboptimal. */
  private Set<Point> reachable() {
    Set<Point> reached = new HashSet<>(roots);
    Deque<Point> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      Point point = open.pop();
      double floor = Math.min(bounds.lower(point.belief), point.upperBounds[point.greedyAction()]);
      for (Branch branch : branches.getOrDefault(point, Set.of())) {
        if (point.upperBounds[branch.action()] >= floor && reached.add(branch.child())) {
          open.push(branch.child());
        }
      }
    }
    return reached;
  }
}
