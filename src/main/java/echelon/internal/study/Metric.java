package echelon.internal.study;

/** One number that a run yields, as users see it, such as {@code learned.retailer}. */
public record Metric(String name, Kind kind, double value) {
  /** How to read it. */
  public enum Kind {
    REWARD,
    COST,
    /** A share, and less is better. */
    GAP,
    SHARE,
    AMOUNT;

    public boolean isShare() {
      return this == GAP || this == SHARE;
    }

    boolean lowerIsBetter() {
      return this == COST || this == GAP;
    }
  }
}
