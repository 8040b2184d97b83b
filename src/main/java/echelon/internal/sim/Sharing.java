package echelon.internal.sim;

/** How a firm shares information with another. */
public enum Sharing {
  NONE,
  TRUTH,
  LIE,
  MIXED,
  STRATEGIC;

  /** Whether the sender decides what to say. */
  public boolean chosen() {
    return this == MIXED || this == STRATEGIC;
  }
}
