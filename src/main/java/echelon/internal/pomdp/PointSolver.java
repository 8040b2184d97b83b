package echelon.internal.pomdp;

import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An anytime POMDP solver, whose bounds on the optimal value hold after every step. */
public abstract sealed class PointSolver permits Sarsop, Pbvi {
  /** How the beliefs to back up are chosen. */
  public enum Algorithm {
    SARSOP,
    PBVI;

    /** Computes the first bounds, more loosely if the deadline passes. */
    public PointSolver start(Pomdp model, Deadline deadline) {
      return this == SARSOP ? new Sarsop(model, deadline) : new Pbvi(model, deadline);
    }
  }

  final Pomdp model;
  final Deadline deadline;
  final ValueBounds bounds;

  /** The beliefs at which the first action is chosen; several only if the state is observable. */
  final List<Point> roots = new ArrayList<>();

  final SuccessorBeliefs starts;
  final SuccessorBeliefs outcomes = new SuccessorBeliefs();
  private final Map<Belief, Point> points = new LinkedHashMap<>();
  private long pointBytes;
  private int nextCorner;

  PointSolver(Pomdp model, Deadline deadline) {
    this.model = model;
    this.deadline = deadline;
    bounds = new ValueBounds(model, deadline);
    starts = new SuccessorBeliefs().atStart(model);
    for (int i = 0; i < starts.size(); i++) {
      roots.add(pointAt(starts.belief(i)));
    }
  }

  /** Does a little more work toward a gap of {@code precision} at the start. */
  public abstract void improve(double precision);

  /** Whether nothing follows a point. */
  final boolean isLast(Point point) {
    return model.finite() && point.belief.phase() == model.phases - 1;
  }

  /** The point at a belief, which is created on first use. */
  final Point pointAt(Belief belief) {
    Point point = points.get(belief);
    if (point == null) {
      point = bounds.point(belief);
      points.put(point.belief, point);
      pointBytes += point.bytes();
    }
    return point;
  }

  /** Backs up the next corner. The upper bound depends on corners that no trial may ever reach. */
  final void tightenCorner() {
    nextCorner = (nextCorner + 1) % (model.states * model.phases);
    bounds.tightenUpper(
        pointAt(Belief.certain(nextCorner / model.states, nextCorner % model.states)));
  }

  /** The bounds at the start. */
  public final Interval value() {
    double lower = 0;
    double upper = 0;
    for (int i = 0; i < roots.size(); i++) {
      Interval value = valueAt(roots.get(i));
      lower += starts.probability(i) * value.lower();
      upper += starts.probability(i) * value.upper();
    }
    return new Interval(lower, upper);
  }

  final Interval valueAt(Point point) {
    double lower = bounds.lower(point.belief);
    // Rounding can make bounds that have met cross.
    return new Interval(lower, Math.max(lower, bounds.upper(point.belief)));
  }

  /** Each phase's vectors. Playing the action of the highest one earns at least the lower bound. */
  public final List<List<AlphaVector>> policy() {
    return bounds.policy();
  }

  public final int beliefs() {
    return points.size();
  }

  public final int vectors() {
    return bounds.vectors();
  }

  /** Roughly the arithmetic done so far: a measure of work that does not depend on the machine. */
  public final long work() {
    return bounds.work();
  }

  /** An estimate of the memory that grows while solving. */
  public final long bytes() {
    return pointBytes + bounds.bytes();
  }
}
