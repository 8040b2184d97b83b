package echelon.internal.chance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DemandTest {
  @Test
  void lawsHaveTheirTextbookValues() {
    // Sum of P(N(2, 1) >= k) for k = 1, 2, ...
    assertThat(new DemandLaw.FlooredNormal(2, 1).tabulate().mean())
        .isCloseTo(0.841345 + 0.5 + 0.158655 + 0.022750 + 0.001350 + 0.000032, within(1e-5));
    assertThat(new DemandLaw.Poisson(10).tabulate().probability(3))
        .isCloseTo(Math.exp(-10) * 1000 / 6, within(1e-12));
    assertThat(new DemandLaw.Poisson(10_000).tabulate().mean()).isCloseTo(10_000, within(1e-4));
  }

  @Test
  void lawsWithoutSpreadAreConstant() {
    assertThat(new DemandLaw.Poisson(0).tabulate().max()).isZero();
    assertThat(new DemandLaw.FlooredNormal(3, 0).tabulate().probability(3)).isEqualTo(1);
    assertThat(new DemandLaw.FlooredNormal(3.7, 0).tabulate().probability(3)).isEqualTo(1);
  }

  @Test
  void samplesFollowTheTable() {
    Demand demand = new DemandLaw.Listed(List.of(0.0, 0.25, 0.0, 0.05, 0.7, 0.0)).tabulate();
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
