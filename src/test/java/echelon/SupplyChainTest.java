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
  void theLibraryReturnsTheScoreboardThatTheCommandLinePrints() {
    SupplyChain costly = SupplyChain.open("competitive-chain");
    Scoreboard board = costly.solve(20, 3);

    assertThat(board.toJson())
        .isEqualTo(Cli.ok("solve competitive-chain --episodes 20 --seed 3 --json").out());
    assertThat(board).hasToString(Cli.ok("solve competitive-chain --episodes 20 --seed 3").out());
    assertThat(board.rows())
        .extracting(Scoreboard.Row::name)
        .containsExactly("team-optimum", "equilibrium", "random");
    assertThat(board.row("team-optimum").orElseThrow().score().total())
        .isCloseTo(42.8399, within(1e-3));
    assertThat(costly.scoring().describe()).isEqualTo("cost per period");
    assertThat(costly.scoring().warmUp()).isEqualTo(40);
  }

  @Test
  void ownPoliciesGetARowWithTheirGapAndFigures() {
    List<Policy> rules =
        List.of(chain.policy("retailer", "base-stock:4"), chain.policy("factory", "base-stock:4"));
    Scoreboard board = chain.scoreboard(rules, 100, 1);
    Scoreboard.Row learned = board.row("learned").orElseThrow();

    assertThat(learned.score().total())
        .isCloseTo(chain.evaluate(rules, 100, 1).total(), within(1e-9));
    assertThat(learned.gap())
        .isCloseTo(
            1 - learned.score().total() / chain.benchmark("team-optimum").orElseThrow(),
            within(1e-9));
    assertThat(learned.figures().get("retailerFillRate")).isBetween(0.9, 1.0);
    assertThat(board.row("decentralized").orElseThrow().bound()).isPresent();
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
    assertThat(chain.scoreboard(run, 50, 9))
        .hasToString(Cli.ok("evaluate", run, "--episodes 50 --seed 9").out());
  }
}
