package echelon.internal.solve.search;

import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.LongRun;

/** A table for each agent, and what they earn together. Not changed once made. */
public final class Solution {
  private final int[][] tables;
  private final LongRun value;

  public Solution(Transitions transitions, ObservationFunction observed, int[][] tables) {
    this.tables = tables;
    value = new LongRun(transitions, observed.actions(tables), Objective.TEAM);
  }

  public int[][] tables() {
    return tables;
  }

  public LongRun value() {
    return value;
  }

  public double gain() {
    return value.gain();
  }

  boolean beats(Solution other) {
    return gain() > other.gain() + 1e-10 * (1 + Math.abs(other.gain()));
  }
}
