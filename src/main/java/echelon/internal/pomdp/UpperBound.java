package echelon.internal.pomdp;

/** An upper bound on one phase's convex value function, from bounds at single beliefs. */
sealed interface UpperBound permits Sawtooth, ConvexHull {
  /** Starts from a bound for each state. */
  static UpperBound over(double[] corners) {
    return corners.length == 2 ? new ConvexHull(corners) : new Sawtooth(corners);
  }

  double value(Belief belief);

  /** Adds a bound below {@link #value} at a belief, which the caller must not modify later. */
  void lower(Belief belief, double value);

  /** Drops the points that others have made useless. */
  default void prune() {}

  /** About how many steps {@link #value} takes. */
  int effort();
}
