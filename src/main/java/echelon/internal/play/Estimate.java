package echelon.internal.play;

import echelon.internal.solve.Interval;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;

/** A mean of {@code count} independent observations. The error of a single one is NaN. */
public record Estimate(double mean, double stderr, int count) {
  public static Estimate of(double[] values) {
    Moments moments = new Moments();
    for (double value : values) {
      moments.add(value);
    }
    return new Estimate(
        moments.mean(), Math.sqrt(moments.variance() / values.length), values.length);
  }

  /**
   * The mean of a time series, whose values need not be independent. Its error is that of the
   * circular block bootstrap (Politis and Romano 1992, "A circular block-resampling procedure for
   * stationary data"), worked out over all possible blocks in place of random ones. The count is
   * that of the blocks.
   */
  public static Estimate ofSeries(double[] values) {
    int length = values.length;
    int block = block(length);
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    double squares = 0;
    for (int first = 0; first < length; first++) {
      double sum = 0;
      for (int i = first; i < first + block; i++) {
        sum += values[i % length] - mean;
      }
      squares += sum * sum / length;
    }
    // The blocks deviate less from the sample's mean than from the true one, as in Bessel's
    // correction.
    return new Estimate(mean, Math.sqrt(squares / block / (length - block)), length / block);
  }

  /** How many periods make a block in a series of so many. */
  public static int block(int length) {
    return Math.max(1, (int) Math.sqrt(length));
  }

  /** Half the width of Student's 95% confidence interval. */
  public double margin() {
    return margin(0.975);
  }

  private double margin(double quantile) {
    return count < 2
        ? Double.NaN
        : stderr * new TDistribution(count - 1.0).inverseCumulativeProbability(quantile);
  }

  /**
   * Whether it lies so far outside these bounds that sampling error would put it there only once in
   * 10,000 times.
   */
  public boolean contradicts(Interval bounds) {
    double slack = margin(0.9999) + 1e-5 * (1 + Math.abs(mean));
    return mean + slack < bounds.lower() || mean - slack > bounds.upper();
  }
}
