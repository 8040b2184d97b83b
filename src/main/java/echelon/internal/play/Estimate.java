package echelon.internal.play;

import echelon.internal.solve.Interval;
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
