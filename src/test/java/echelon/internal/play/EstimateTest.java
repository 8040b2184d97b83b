package echelon.internal.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void theIntervalIsStudents() {
    Estimate estimate = Estimate.of(new double[] {1, 2, 3, 4, 5});
    assertThat(estimate.mean()).isEqualTo(3);
    assertThat(estimate.stderr()).isCloseTo(Math.sqrt(2.5 / 5), within(1e-12));
    // 2.776 is the tabulated 97.5% point for four degrees of freedom.
    assertThat(estimate.margin() / estimate.stderr()).isCloseTo(2.776, within(0.001));
  }

  @Test
  void pairingRemovesSharedLuck() {
    Estimate difference =
        new Sample(new double[][] {{10, 50, -7}, {1, 1, 1}})
            .minus(new Sample(new double[][] {{9, 49, -8}}));
    assertThat(difference).isEqualTo(new Estimate(2, 0, 3));
  }
}
