package echelon.internal.study;

import echelon.internal.play.Estimate;
import echelon.internal.play.Moments;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Estimates from a few seeds, with 95% intervals: Student's for a mean, and Yuen's for a trimmed
 * one (Yuen, "The two-sample trimmed t for unequal population variances").
 */
public final class Statistics {
  public static final double LEVEL = 0.05;

  private static final double ROUNDING = 1e-10;

  private Statistics() {}

  /** An estimate, and the half-width of its interval: NaN from a single value. */
  public record Figure(double value, double margin) {
    public double low() {
      return value - margin;
    }

    public double high() {
      return value + margin;
    }
  }

  public static Figure mean(double[] values) {
    return trimmed(values, 0);
  }

  /** The mean without the lowest and the highest quarter. */
  public static Figure interquartileMean(double[] values) {
    return trimmed(values, values.length / 4);
  }

  /** The trimmed mean with Yuen's standard error. */
  private static Figure trimmed(double[] sample, int cut) {
    double[] values = sample.clone();
    int kept = values.length - 2 * cut;
    Moments middle = new Moments();
    Moments winsorised = new Moments();
    if (cut > 0) {
      Arrays.sort(values);
    }
    for (int i = 0; i < values.length; i++) {
      int nearest = Math.max(cut, Math.min(i, cut + kept - 1));
      winsorised.add(values[nearest]);
      if (nearest == i) {
        middle.add(values[i]);
      }
    }
    double stderr = Math.sqrt(winsorised.variance() * (values.length - 1) / kept / (kept - 1));
    return new Figure(middle.mean(), new Estimate(middle.mean(), stderr, kept).margin());
  }

  /** 0 where the two differ only by rounding, which a test would otherwise find significant. */
  public static double difference(double one, double other) {
    return Math.abs(one - other) <= ROUNDING * (Math.abs(one) + Math.abs(other) + 1e-3)
        ? 0
        : one - other;
  }

  /** The two-sided p-value of Student's test that paired differences have mean 0. */
  public static double pValue(double[] differences) {
    if (differences.length < 2) {
      return Double.NaN;
    }
    Estimate estimate = Estimate.of(differences);
    if (estimate.stderr() == 0) {
      return estimate.mean() == 0 ? 1 : 0;
    }
    return 2
        * new TDistribution(differences.length - 1.0)
            .cumulativeProbability(-Math.abs(estimate.mean()) / estimate.stderr());
  }

  /** Holm's adjustment: the chance of any false finding among all these is at most the level. */
  public static double[] holm(double[] pValues) {
    List<Integer> rising =
        IntStream.range(0, pValues.length)
            .filter(i -> !Double.isNaN(pValues[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .toList();
    double[] adjusted = pValues.clone();
    double highest = 0;
    for (int rank = 0; rank < rising.size(); rank++) {
      highest = Math.max(highest, (rising.size() - rank) * pValues[rising.get(rank)]);
      adjusted[rising.get(rank)] = Math.min(1, highest);
    }
    return adjusted;
  }

  /** The chance that one of the first values exceeds one of the second, a tie counting half. */
  public static double chanceAbove(double[] first, double[] second) {
    double wins = 0;
    for (double one : first) {
      for (double other : second) {
        wins += (Math.signum(difference(one, other)) + 1) / 2;
      }
    }
    return wins / first.length / second.length;
  }
}
