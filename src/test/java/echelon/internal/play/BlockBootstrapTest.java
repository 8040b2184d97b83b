package echelon.internal.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BlockBootstrapTest {
  private static double[] autocorrelated(RandomStream random, int length) {
    double[] values = new double[length];
    values[0] = random.nextGaussian() / 0.8;
    for (int i = 1; i < length; i++) {
      values[i] = 0.6 * values[i - 1] + random.nextGaussian();
    }
    return values;
  }

  @Test
  void itsIntervalCoversTheMeanOfAnAutocorrelatedSeriesWhereThePlainOneDoesNot() {
    RandomStream random = new RandomStream(1);
    List<double[]> series = Stream.generate(() -> autocorrelated(random, 240)).limit(1000).toList();
    Predicate<Estimate> covers = estimate -> Math.abs(estimate.mean()) < estimate.margin();
    assertThat(series.stream().map(Estimate::ofSeries).filter(covers).count())
        .isBetween(920L, 970L);
    assertThat(series.stream().map(Estimate::of).filter(covers).count()).isLessThan(750);
  }

  @Test
  void itsErrorIsThatOfResamplingBlocks() {
    RandomStream random = new RandomStream(2);
    double[] values = autocorrelated(random, 100);
    Moments means = new Moments();
    for (int draw = 0; draw < 20_000; draw++) {
      means.add(
          IntStream.generate(() -> random.nextInt(100))
                  .limit(10)
                  .flatMap(first -> IntStream.range(first, first + 10))
                  .mapToDouble(i -> values[i % 100])
                  .sum()
              / 100);
    }
    assertThat(Estimate.ofSeries(values).stderr() / Math.sqrt(means.variance() * 100 / 90))
        .isCloseTo(1, within(0.02));
  }
}
