package echelon.internal.play;

import org.hipparchus.distribution.continuous.TDistribution;

/** A mean of {@code count} independent observations. One alone has no error: NaN. */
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
    return count < 2
        ? Double.NaN
        : stderr * new TDistribution(count - 1.0).inverseCumulativeProbability(0.975);
  }
}
