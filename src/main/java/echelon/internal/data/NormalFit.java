package echelon.internal.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * Finds the distribution proportional to a normal density on 0 to max that has a given mean and
 * spread.
 */
final class NormalFit {
  private static final int MAX_STEPS = 200;
  private static final double TOLERANCE = 1e-12;

  private NormalFit() {}

  /**
   * The probabilities, if there is such a distribution. With z the standardised demand, they are
   * proportional to exp(a z + b z^2) for some b below 0; Newton's method finds a and b.
   */
  static Optional<double[]> probabilities(double mean, double sd, int max) {
    double[] z = IntStream.rangeClosed(0, max).mapToDouble(units -> (units - mean) / sd).toArray();
    double a = 0;
    // A bell much narrower than one unit starts wider, or its neighbours' chances would underflow.
    double b = -0.5 * Math.min(1, 4 * sd * sd);
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] p = distribution(z, a, b);
      double[] m =
          IntStream.rangeClosed(0, 4)
              .mapToDouble(
                  power ->
                      IntStream.range(0, p.length)
                          .mapToDouble(i -> p[i] * Math.pow(z[i], power))
                          .sum())
              .toArray();
      if (Math.abs(m[1]) + Math.abs(m[2] - 1) < TOLERANCE) {
        return b < 0 ? Optional.of(p) : Optional.empty();
      }
      double cross = m[3] - m[1] * m[2];
      var solver =
          new QRDecomposition(
                  MatrixUtils.createRealMatrix(
                      new double[][] {{m[2] - m[1] * m[1], cross}, {cross, m[4] - m[2] * m[2]}}))
              .getSolver();
      if (!solver.isNonSingular()) {
        break;
      }
      var move = solver.solve(MatrixUtils.createRealVector(new double[] {-m[1], 1 - m[2]}));
      double damping = 1 / Math.max(1, 4 * move.getNorm());
      a += damping * move.getEntry(0);
      b += damping * move.getEntry(1);
    }
    return Optional.empty();
  }

  private static double[] distribution(double[] z, double a, double b) {
    double top = Arrays.stream(z).map(x -> a * x + b * x * x).max().orElseThrow();
    double[] weights = Arrays.stream(z).map(x -> Math.exp(a * x + b * x * x - top)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
