package echelon.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandTest {
  @Test
  void lawsHaveTheirTextbookValues() {
    // Sum of P(N(2, 1) >= k) for k = 1, 2, ...
    assertThat(new DemandDistribution.FlooredNormal(2, 1).tabulate().mean())
        .isCloseTo(0.841345 + 0.5 + 0.158655 + 0.022750 + 0.001350 + 0.000032, within(1e-5));
    assertThat(new DemandDistribution.Poisson(10).tabulate().probability(3))
        .isCloseTo(Math.exp(-10) * 1000 / 6, within(1e-12));
    assertThat(new DemandDistribution.Poisson(10_000).tabulate().mean())
        .isCloseTo(10_000, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"5, 3, 15", "3, 0.9, 10", "1, 0.4, 4", "500, 100, 900"})
  void aDiscreteNormalHasItsOwnMeanAndSpread(double mean, double sd, int max) {
    Demand demand = new DemandDistribution.DiscreteNormal(mean, sd, max).tabulate();
    assertThat(demand.mean()).isCloseTo(mean, within(1e-8));
    assertThat(
            IntStream.rangeClosed(0, demand.max())
                .mapToDouble(units -> demand.probability(units) * Math.pow(units - mean, 2))
                .sum())
        .isCloseTo(sd * sd, withinPercentage(1e-6));
  }

  @Test
  void aDiscreteNormalIsTheIndependentlySolvedBell() {
    Demand demand = new DemandDistribution.DiscreteNormal(5, 3, 15).tabulate();
    IntToDoubleFunction bell = units -> Math.exp(-Math.pow((units - 4.472771) / 3.474199, 2) / 2);
    assertThat(demand.probability(12) / demand.probability(1))
        .isCloseTo(bell.applyAsDouble(12) / bell.applyAsDouble(1), within(1e-6));
  }

  @Test
  void uniformGeometricAndNegativeBinomialHaveTheirMoments() {
    Demand uniform = new DemandDistribution.Uniform(2, 12).tabulate();
    assertThat(uniform.probability(1)).isZero();
    assertThat(uniform.mean()).isCloseTo(7, within(1e-12));
    assertThat(uniform.variance()).isCloseTo(10, within(1e-12));
    Demand geometric = new DemandDistribution.Geometric(5).tabulate();
    assertThat(geometric.probability(0)).isCloseTo(1.0 / 6, within(1e-12));
    assertThat(geometric.variance()).isCloseTo(30, within(1e-6));
    Demand lumpy = new DemandDistribution.NegativeBinomial(3, 20).tabulate();
    assertThat(lumpy.mean()).isCloseTo(3, within(1e-8));
    assertThat(lumpy.variance()).isCloseTo(20, within(1e-6));
  }

  @Test
  void lawsWithoutSpreadAreConstant() {
    assertThat(new DemandDistribution.Poisson(0).tabulate().max()).isZero();
    assertThat(new DemandDistribution.FlooredNormal(3, 0).tabulate().probability(3)).isEqualTo(1);
    assertThat(new DemandDistribution.FlooredNormal(3.7, 0).tabulate().probability(3)).isEqualTo(1);
  }

  @Test
  void samplesFollowTheTable() {
    Demand demand =
        new DemandDistribution.Listed(List.of(0.0, 0.25, 0.0, 0.05, 0.7, 0.0)).tabulate();
    RandomStream random = new RandomStream(1);
    double[] shares = new double[5];
    for (int draw = 0; draw < 200_000; draw++) {
      shares[demand.sample(random)] += 1.0 / 200_000;
    }
    assertThat(shares).containsExactly(new double[] {0, 0.25, 0, 0.05, 0.7}, within(0.004));
    assertThat(shares[0] + shares[2]).isZero();
  }

  @Test
  void theStreamIsTheJdksSplitMix() {
    SplittableRandom reference = new SplittableRandom(42);
    RandomStream stream = new RandomStream(42);
    for (int draw = 0; draw < 10; draw++) {
      assertThat(stream.nextLong()).isEqualTo(reference.nextLong());
    }
  }
}
