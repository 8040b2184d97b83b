package echelon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Policy;
import echelon.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupplyChainTest {
  private final SupplyChain chain =
      SupplyChain.open("low-demand", "days=8", "maxStockoutDays=null");

  @Test
  void aRuleOfOnesOwnScoresAsTheBuiltInOne() {
    Policy upToFour = (observation, action) -> action[0] = Math.max(0, 4 - (int) observation[0]);
    Score own = chain.evaluate(List.of(upToFour, upToFour), 5_000, 1);
    assertThat(own)
        .isEqualTo(
            chain.evaluate(
                List.of(
                    chain.policy("retailer", "base-stock:4"),
                    chain.policy("factory", "base-stock:4")),
                5_000,
                1));
    assertThat(own.total()).isLessThan(chain.benchmark("team-optimum").orElseThrow());
  }

  @Test
  void theLibraryAndTheCommandLineAgree(@TempDir Path run) {
    chain.train("sac", 1_200, 1, run, "factory=base-stock");
    Score score =
        chain.evaluate(
            List.of(
                chain.policy("retailer", run.toString()), chain.policy("factory", run.toString())),
            50,
            9);
    assertThat(Cli.ok("evaluate", run, "--episodes 50 --seed 9 --json").number("learned", "total"))
        .isCloseTo(score.total(), within(1e-9));
  }
}
