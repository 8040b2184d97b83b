package echelon.internal.solve;

/** Bounds between which a value is known to lie. */
public record Interval(double lower, double upper) {
  public double width() {
    return upper - lower;
  }

  /** The bounds on the negated value, as when a reward is shown as a cost. */
  public Interval negated() {
    return new Interval(0 - upper, 0 - lower);
  }
}
