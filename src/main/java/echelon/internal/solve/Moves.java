package echelon.internal.solve;

/**
 * The moves of all joint actions from one state. Action {@code a} leads to the post-decision state
 * {@code base + offsets[a]} and pays {@code totals[a]}. The separate base lets similar states share
 * the arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Shared on purpose, and never compared.
public record Moves(int base, int[] offsets, double[] totals) {
  private static final double TIE = 1e-10;

  /** An action's reward plus the value of its post-decision state. */
  public double value(int action, double[] afterMove) {
    return totals[action] + afterMove[base + offsets[action]];
  }

  /** The lowest of the actions with the highest {@link #value}. */
  public int best(double[] afterMove) {
    double toBeat = Double.NEGATIVE_INFINITY;
    int best = 0;
    for (int action = 0; action < offsets.length; action++) {
      double value = value(action, afterMove);
      if (value > toBeat) {
        toBeat = value + TIE;
        best = action;
      }
    }
    return best;
  }
}
