package echelon.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RandomProblemsTest {
  @Test
  void perturbationAndRestartsFindTheOptimumAsOftenAsWeiReports() {
    // His Table 2.1 has 88.9% for 3x3 without perturbation, and 98.9% with.
    double[] shares = RandomProblems.successes(3, new int[] {3}, 500, 2);
    assertThat(shares[0]).isBetween(0.83, 0.95);
    assertThat(Arrays.stream(shares, 1, 5).min().orElseThrow()).isGreaterThan(shares[0]);
    assertThat(shares[5]).isGreaterThan(0.975);
    assertThat(shares[7]).isGreaterThan(0.995);
  }

  @Test
  void twentyStartsSolveTwoAgentProblems() {
    assertThat(RandomProblems.successes(4, new int[] {3, 3}, 10, 2)).endsWith(1);
  }
}
