package echelon.internal.solve;

/** Bounds between which a value is known to lie. */
public record Interval(double lower, double upper) {
  public double width() {
    return upper - lower;
  }

  /** The bounds on the value with its sign turned, as from a reward to a cost. */
  public Interval negated() {
    return new Interval(0 - upper, 0 - lower);
  }
}
