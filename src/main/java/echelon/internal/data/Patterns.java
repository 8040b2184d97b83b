package echelon.internal.data;

import echelon.internal.io.Names;
import echelon.internal.sales.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.nd4j.shade.guava.math.StatsAccumulator;

/**
 * What the training dates of some sales show beyond independent draws: drift, a yearly season,
 * autocorrelation, and correlation between series. A pattern is reported only if it is both large
 * and beyond doubt.
 */
public final class Patterns {
  /** In standard errors under independence. */
  private static final double BEYOND_DOUBT = 4;

  private static final double LEAST_DRIFT = 0.1;
  private static final double LEAST_CORRELATION = 0.15;
  private static final int FEWEST_DATES = 20;

  /**
   * A season is looked for in stretches of about a month, of which so many must have come round
   * twice.
   */
  private static final int FEWEST_STRETCHES = 6;

  private final Period period;
  private final List<float[]> series;

  /** Each series less its weekday's mean, in standard deviations; NaN where it is unknown. */
  private final List<double[]> residuals;

  private final int dates;

  private Patterns(Period period, List<float[]> series) {
    this.period = period;
    this.series = series;
    dates = series.get(0).length;
    residuals = series.stream().map(this::residuals).toList();
  }

  /**
   * A clause for each pattern. Demands without dates, or with other periods than the first's, are
   * left out.
   */
  public static List<String> in(List<Recorded> demands) {
    List<float[]> series = demands.isEmpty() ? List.of() : onCommonDates(demands);
    if (series.isEmpty() || series.get(0).length < FEWEST_DATES) {
      return List.of();
    }
    Patterns patterns = new Patterns(demands.get(0).period(), series);
    return Stream.of(
            patterns.drift(), patterns.season(), patterns.autocorrelation(), patterns.correlation())
        .flatMap(Optional::stream)
        .toList();
  }

  private static List<float[]> onCommonDates(List<Recorded> demands) {
    if (demands.get(0).moves()) {
      return Recorded.histories(demands).stream()
          .flatMap(one -> one.dated().training().stream())
          .toList();
    }
    List<Map<Integer, Integer>> all =
        demands.stream()
            .filter(one -> !one.moves() && one.period() == demands.get(0).period())
            .map(one -> one.history().byDate())
            .filter(one -> !one.isEmpty())
            .toList();
    IntSummaryStatistics range =
        all.stream()
            .flatMap(one -> one.keySet().stream())
            .mapToInt(date -> date)
            .summaryStatistics();
    List<float[]> series = new ArrayList<>();
    for (Map<Integer, Integer> one : all) {
      float[] units = new float[range.getMax() - range.getMin() + 1];
      Arrays.fill(units, Float.NaN);
      one.forEach((date, sold) -> units[date - range.getMin()] = (float) sold);
      series.add(units);
    }
    return series;
  }

  private static StatsAccumulator known(IntStream dates, IntToDoubleFunction figure) {
    StatsAccumulator known = new StatsAccumulator();
    dates.mapToDouble(figure).filter(Double::isFinite).forEach(known::add);
    return known;
  }

  private static double mean(StatsAccumulator figures) {
    return figures.count() == 0 ? Double.NaN : figures.mean();
  }

  private double[] residuals(float[] units) {
    int cycle = period == Period.DAY ? 7 : 1;
    double[] means = new double[cycle];
    Arrays.setAll(
        means,
        day ->
            mean(
                known(
                    IntStream.iterate(day, date -> date < dates, date -> date + cycle),
                    date -> units[date])));
    double[] left =
        IntStream.range(0, dates).mapToDouble(date -> units[date] - means[date % cycle]).toArray();
    double sd = Math.sqrt(mean(known(IntStream.range(0, dates), date -> left[date] * left[date])));
    return Arrays.stream(left).map(one -> one / sd).toArray();
  }

  /** Between the first third of the dates and the last. */
  private Optional<String> drift() {
    List<Double> changes = new ArrayList<>();
    for (float[] units : series) {
      StatsAccumulator early = known(IntStream.range(0, dates / 3), date -> units[date]);
      StatsAccumulator late = known(IntStream.range(dates - dates / 3, dates), date -> units[date]);
      if (Math.min(early.count(), late.count()) >= FEWEST_DATES / 3) {
        double stderr =
            Math.sqrt(
                early.sampleVariance() / (double) early.count()
                    + late.sampleVariance() / (double) late.count());
        double change = late.mean() - early.mean();
        if (Math.abs(change) > Math.max(BEYOND_DOUBT * stderr, LEAST_DRIFT * early.mean())) {
          changes.add(change / early.mean());
        }
      }
    }
    // Among many series, a few drift by chance.
    if (changes.size() * 50 <= series.size()) {
      return Optional.empty();
    }
    long rising = changes.stream().filter(change -> change > 0).count();
    return Optional.of(
        series.size() == 1 && Double.isFinite(changes.get(0))
            ? Names.format(
                "it drifts by %+.0f%% from the first third of the dates to the last",
                100 * changes.get(0))
            : Names.format(
                "it drifts, up in %,d of %,d series and down in %,d",
                rising, series.size(), changes.size() - rising));
  }

  /** Whether the change over each quarter is like that of a year before. */
  private Optional<String> season() {
    int length = Math.max(1, period.perYear() / 13);
    int year = period.perYear() / length;

    double[] levels = new double[dates / length];
    for (int stretch = 0; stretch < levels.length; stretch++) {
      int first = stretch * length;
      levels[stretch] =
          mean(
              known(
                  IntStream.range(0, residuals.size() * length),
                  i -> residuals.get(i / length)[first + i % length]));
    }
    // Changes are compared, as the levels of a slow wander resemble each other too.
    IntToDoubleFunction change =
        stretch -> levels[stretch] - levels[stretch - Math.max(1, year / 4)];
    SimpleRegression repeated = new SimpleRegression();
    IntStream.range(year + Math.max(1, year / 4), levels.length)
        .filter(at -> Double.isFinite(change.applyAsDouble(at) + change.applyAsDouble(at - year)))
        .forEach(at -> repeated.addData(change.applyAsDouble(at - year), change.applyAsDouble(at)));
    return Optional.of(repeated)
        .filter(
            found ->
                year > 1
                    && found.getN() >= FEWEST_STRETCHES
                    && found.getSlope() > BEYOND_DOUBT * found.getSlopeStdErr())
        .map(
            found ->
                Names.format(
                    "it has a yearly season (a correlation of %.2f with the year before)",
                    found.getR()));
  }

  private Optional<String> autocorrelation() {
    StatsAccumulator products = new StatsAccumulator();
    residuals.forEach(
        one ->
            products.addAll(
                known(IntStream.range(1, dates), date -> one[date] * one[date - 1]).snapshot()));
    return clear(mean(products), (double) products.count())
        .map(
            found ->
                Names.format(
                    "its autocorrelation from one %s to the next is %.2f", period.noun(), found));
  }

  /** The mean over all pairs, from the square of each date's sum. */
  private Optional<String> correlation() {
    double products = 0;
    double pairs = 0;
    for (int date = 0; date < dates; date++) {
      double sum = 0;
      int count = 0;
      for (double[] one : residuals) {
        if (Double.isFinite(one[date])) {
          sum += one[date];
          products -= one[date] * one[date];
          count++;
        }
      }
      products += sum * sum;
      pairs += count * (count - 1.0);
    }
    return clear(products / pairs, pairs / 2)
        .map(
            found ->
                Names.format("the series move together, with a mean correlation of %.2f", found));
  }

  private static Optional<Double> clear(double correlation, double count) {
    return Optional.of(correlation)
        .filter(
            any ->
                count > 0
                    && Math.abs(correlation)
                        > Math.max(LEAST_CORRELATION, BEYOND_DOUBT / Math.sqrt(count)));
  }
}
