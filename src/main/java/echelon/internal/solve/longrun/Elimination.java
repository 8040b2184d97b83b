package echelon.internal.solve.longrun;

/**
 * The factors of I - P by Grassmann, Taksar and Heyman's elimination. It finds each pivot by adding
 * probabilities, where Gaussian elimination would subtract them from 1, so it stays accurate in a
 * chain that leaves some states only once in 1e20 periods. State 0 is eliminated last.
 */
final class Elimination {
  private final double[][] factors;
  private final double[] pivots;

  /** Overwrites the transition matrix and {@code leaks}, each state's probability of leaving it. */
  Elimination(double[][] matrix, double[] leaks) {
    factors = matrix;
    pivots = leaks;
    for (int k = matrix.length - 1; k >= 0; k--) {
      double leak = pivots[k];
      for (int j = 0; j < k; j++) {
        pivots[k] += matrix[k][j];
      }
      for (int i = 0; i < k; i++) {
        if (matrix[i][k] > 0) {
          matrix[i][k] /= pivots[k];
          addScaled(matrix[i], matrix[k], matrix[i][k], k);
          pivots[i] += matrix[i][k] * leak;
        }
      }
    }
  }

  private static void addScaled(double[] sums, double[] terms, double factor, int length) {
    for (int j = 0; j < length; j++) {
      sums[j] += factor * terms[j];
    }
  }

  /** Solves x = b + P x. If nothing leaks, x is 0 in state 0. */
  double[] values(double[] b) {
    double[] x = b.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < x.length; k++) {
        x[i] += factors[i][k] * x[k];
      }
    }
    for (int k = 0; k < x.length; k++) {
      for (int j = 0; j < k; j++) {
        x[k] += factors[k][j] * x[j];
      }
      x[k] = pivots[k] > 0 ? x[k] / pivots[k] : 0;
    }
    return x;
  }

  /** Solves x = b + x P. If nothing leaks, b must be 0, and x is 1 in state 0. */
  double[] visits(double[] b) {
    double[] x = b.clone();
    for (int k = x.length - 1; k >= 0; k--) {
      x[k] = pivots[k] > 0 ? x[k] / pivots[k] : 1;
      addScaled(x, factors[k], x[k], k);
    }
    for (int i = 0; i < x.length; i++) {
      for (int k = i + 1; k < x.length; k++) {
        x[k] += x[i] * factors[i][k];
      }
    }
    return x;
  }
}
