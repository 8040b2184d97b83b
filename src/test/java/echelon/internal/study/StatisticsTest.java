package echelon.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  private static final int TRIALS = 1_000;

  @ParameterizedTest
  @CsvSource({"3, false", "5, false", "10, false", "10, true", "30, true"})
  void intervalsCoverTheTruthAboutNineteenTimesInTwenty(int seeds, boolean skewed) {
    // An exponential law has mean 1, and its middle half 1 - 1.5 ln(3/4) - 0.5 ln 4.
    double mean = skewed ? 1 : 0;
    double middle = skewed ? 1 - 1.5 * Math.log(0.75) - 0.5 * Math.log(4) : 0;
    List<double[]> samples =
        IntStream.range(0, TRIALS)
            .mapToObj(trial -> new RandomStream(RandomStream.derive(seeds, trial)))
            .map(
                random ->
                    DoubleStream.generate(skewed ? random::nextExponential : random::nextGaussian)
                        .limit(seeds)
                        .toArray())
            .toList();
    assertThat(covered(samples, Statistics::mean, mean)).isBetween(skewed ? 0.88 : 0.925, 0.975);
    assertThat(covered(samples, Statistics::interquartileMean, middle)).isBetween(0.925, 0.975);
  }

  @Test
  void intervalsOfTenSeedsAreAsWideAsTheirSpreadWarrants() {
    RandomStream random = new RandomStream(2);
    for (Function<double[], Statistics.Figure> method :
        List.<Function<double[], Statistics.Figure>>of(
            Statistics::mean, Statistics::interquartileMean)) {
      DoubleSummaryStatistics margins =
          Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(10).toArray())
              .limit(TRIALS)
              .mapToDouble(sample -> method.apply(sample).margin())
              .summaryStatistics();

      // With the deviation known, it would be 1.96 / sqrt(10) = 0.62.
      assertThat(margins.getAverage()).isBetween(0.62, 0.9);
      assertThat(margins.getMax()).isLessThan(2.2);
    }
  }

  @Test
  void twoOutliersDoNotBlowTheIntervalsUp() {
    double[] values = {210, 211, 212, 211, 210.5, 211.5, 211.2, 210.8, 150, 160};

    // From SciPy's t.interval, with Yuen's error of the winsorized values.
    assertThat(Statistics.mean(values).margin()).isCloseTo(16.9790, within(1e-3));
    assertThat(Statistics.interquartileMean(values).margin()).isCloseTo(0.7345, within(1e-3));
  }

  @Test
  void anIntervalLeavesOutZeroJustWhenItsTestIsSignificant() {
    RandomStream random = new RandomStream(3);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] differences =
          DoubleStream.generate(() -> random.nextExponential() - 0.5).limit(10).toArray();
      Statistics.Figure figure = Statistics.mean(differences);

      assertThat(figure.low() > 0 || figure.high() < 0)
          .isEqualTo(Statistics.pValue(differences) < Statistics.LEVEL);
    }
  }

  private static double covered(
      List<double[]> samples, Function<double[], Statistics.Figure> method, double truth) {
    return samples.parallelStream()
            .map(method)
            .filter(found -> found.low() <= truth && truth <= found.high())
            .count()
        / (double) TRIALS;
  }

  @ParameterizedTest
  @CsvSource({"0, 0.02, 0.07", "2.5, 0.95, 1"})
  void equalCellsAreRarelyCalledDifferentAndUnequalOnesMostlyAre(
      double shift, double least, double most) {
    RandomStream random = new RandomStream(1);
    int called = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] pValues = new double[12];
      Arrays.setAll(
          pValues,
          cell ->
              Statistics.pValue(
                  DoubleStream.generate(() -> random.nextGaussian() + (cell == 0 ? shift : 0))
                      .limit(10)
                      .toArray()));
      called += Arrays.stream(Statistics.holm(pValues)).anyMatch(p -> p < Statistics.LEVEL) ? 1 : 0;
    }
    assertThat(called / (double) TRIALS).isBetween(least, most);
  }

  @Test
  void smallCasesAgreeWithArithmetic() {
    assertThat(Statistics.interquartileMean(new double[] {100, 1, 2, 3, 4, 5, 6, -50}).value())
        .isEqualTo(3.5);
    assertThat(Statistics.holm(new double[] {0.04, 0.01, Double.NaN, 0.03}))
        .containsExactly(new double[] {0.06, 0.03, Double.NaN, 0.06}, within(1e-12));
    assertThat(Statistics.chanceAbove(new double[] {1, 3}, new double[] {1, 2})).isEqualTo(0.625);
    // Student's sleep data, whose paired test R gives as 0.002833.
    assertThat(Statistics.pValue(new double[] {1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4}))
        .isCloseTo(0.002833, within(1e-6));
    assertThat(Statistics.mean(new double[] {2, 2, 2}).margin()).isZero();
    assertThat(Statistics.mean(new double[] {2}).margin()).isNaN();
  }
}
