package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Echelon says when a score should not be taken at face value. */
class DoubtfulResultsTest {
  private static final String EXAMPLE = "checkpoints/example-low-demand";

  /** A network that is never updated, and so orders up to half the largest order. */
  private static final String UNTRAINED = "--agent-set calibrate=false --days 10 --episodes 200";

  /** Makes the benchmarks quick to solve. */
  private static final String QUICK = " --set days=6 --set maxStockoutDays=null";

  @TempDir Path folder;

  @Test
  void cooperatingLearnersBelowBaseStockAreCalledAFailureAndSelfishOnesAreNot() {
    String chain = Scenarios.SMALL + " " + UNTRAINED;

    assertThat(Cli.ok("train", chain, "--set reward=team --out", folder.resolve("team")).out())
        .contains("Learning failed", "worse than base-stock", "the es learner");
    assertThat(Cli.ok("train", chain, "--out", folder.resolve("own")).out())
        .doesNotContain("Learning failed");
  }

  @Test
  void anyLearnerBelowRandomIsCalledAFailure() {
    Cli run =
        Cli.ok(
            "train",
            Scenarios.SMALL,
            UNTRAINED,
            "--set retailer.leadTime=2 --set demand.mean=3 --set maxStockoutDays=null --json --out",
            folder);

    assertThat(run.number("learned", "total")).isLessThan(run.number("random", "total"));
    assertThat(run.json().get("notes").toString()).contains("worse than acting at random");
  }

  @Test
  void goodLearnersAndBadRulesGetNoSuchNote() {
    assertThat(
            Cli.ok(
                    "train",
                    Scenarios.SMALL,
                    "--set reward=team --agents es --days 300000 --out",
                    folder)
                .out())
        .doesNotContain("Learning failed");
    assertThat(
            Cli.ok(
                    "evaluate",
                    Scenarios.SMALL,
                    "--set reward=team --episodes 50 --agent retailer=constant:6 --agent"
                        + " factory=constant:0")
                .out())
        .doesNotContain("Learning failed");
  }

  @ParameterizedTest
  @CsvSource({"dqn, 20", "es, 1", "sac, 50"})
  void aLearnerThatMadeNoUpdateIsNamed(String learner, int days) {
    assertThat(
            Cli.ok(
                    "train",
                    Scenarios.SMALL,
                    "--episodes 2 --agent retailer=base-stock --agents",
                    learner,
                    "--days",
                    days,
                    "--out",
                    folder)
                .err())
        .contains("Too few days for factory");
  }

  @ParameterizedTest
  @CsvSource({
    "evaluate " + EXAMPLE + " --episodes 2 --set sharing=none" + QUICK + ", heard",
    "replay " + EXAMPLE + " --set sharing=lie" + QUICK + ", message",
    "replay low-demand --set sharing=lie"
        + QUICK
        + " --agent factory=base-stock:4 --agent retailer="
        + EXAMPLE
        + "/snapshots/day-60000/retailer.zip, message"
  })
  void observationsThatANetworkNeverMetGetAWarning(String command, String input) {
    Cli result = Cli.ok(command);

    assertThat(result.out() + result.err())
        .contains("retailer observes a value of \"" + input + "\"");
  }

  @Test
  void aChangeThatLeavesTheObservationsAloneGetsNone() {
    assertThat(Cli.ok("evaluate", EXAMPLE, "--episodes 2 --set reward=team" + QUICK).out())
        .doesNotContain("Warning");
  }
}
