package echelon.internal.pomdp;

/** The value in each state of a plan that starts with {@code action}. Never modified. */
@SuppressWarnings("ArrayRecordComponent") // Scanned in the innermost loops, and never compared.
public record AlphaVector(int action, double[] values) {
  boolean dominates(AlphaVector other) {
    for (int state = 0; state < values.length; state++) {
      if (values[state] < other.values[state]) {
        return false;
      }
    }
    return true;
  }
}
