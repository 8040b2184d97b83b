package echelon.internal.study;

import echelon.internal.chance.RandomStream;
import echelon.internal.play.Estimate;
import echelon.internal.play.Moments;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Estimates from a few seeds. A percentile bootstrap of ten values covers the truth only nine times
 * in ten, so the intervals are symmetric bootstrap-t ones (Wilcox, "Introduction to robust
 * estimation and hypothesis testing"). All are at 95%, and the same on every call.
 */
public final class Statistics {
  public static final double LEVEL = 0.05;

  private static final double ROUNDING = 1e-10;
  private static final int RESAMPLES = 1_999;

  /** With fewer values than this, resamples are too alike, and Student's t stands in. */
  private static final int MIN_KEPT = 6;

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

  private static Figure trimmed(double[] values, int cut) {
    Estimate estimate = estimate(values.clone(), cut);
    if (values.length < 2 || estimate.stderr() == 0) {
      return new Figure(estimate.mean(), values.length < 2 ? Double.NaN : 0);
    }
    if (estimate.count() < MIN_KEPT) {
      return new Figure(estimate.mean(), estimate.margin());
    }
    RandomStream random = new RandomStream(0);
    double[] resample = new double[values.length];
    double[] ratios = new double[RESAMPLES];
    for (int i = 0; i < RESAMPLES; i++) {
      Arrays.setAll(resample, any -> values[random.nextInt(values.length)]);
      Estimate again = estimate(resample, cut);
      ratios[i] = Math.abs(again.mean() - estimate.mean()) / again.stderr();
    }
    Arrays.sort(ratios);
    double ratio = ratios[(int) ((1 - LEVEL) * (RESAMPLES + 1)) - 1];
    // Where most values are tied, too many resamples have no spread.
    return new Figure(
        estimate.mean(), Double.isFinite(ratio) ? ratio * estimate.stderr() : estimate.margin());
  }

  /** The trimmed mean with Yuen's standard error. It may reorder the values. */
  private static Estimate estimate(double[] values, int cut) {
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
    return new Estimate(
        middle.mean(),
        Math.sqrt(winsorised.variance() * (values.length - 1) / kept / (kept - 1)),
        kept);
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
