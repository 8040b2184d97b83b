package echelon.internal.sim;

/** What a firm tells another. */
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
