package echelon.internal.solve.search;

import echelon.internal.solve.longrun.LongRun;

/** A table for each agent, and what they earn together. Never modified. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Solution(int[][] tables, LongRun value) {

  public double gain() {
    return value.gain();
  }

  boolean beats(Solution other) {
    return gain() > other.gain() + 1e-10 * (1 + Math.abs(other.gain()));
  }
}
