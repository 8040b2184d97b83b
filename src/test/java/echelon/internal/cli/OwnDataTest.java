package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.data.Demand;
import echelon.internal.json.Change;
import echelon.internal.scenario.Backtestable;
import echelon.internal.scenario.BundledModel;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.ScenarioFile;
import echelon.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** From a demand file to a scoreboard. */
class OwnDataTest {
  @TempDir Path folder;
  private Path csv;
  private Path scenario;

  /** Forty days of 0, 1, 2, 5 over and over, a closed one, and then ten of 4. */
  @BeforeEach
  void writeSales() throws IOException {
    csv =
        Files.writeString(
            folder.resolve("my sales.csv"),
            "closed,fish\n" + "0,0\n0,1\n0,2\n0,5\n".repeat(10) + "1,0\n" + "0,4\n".repeat(10));
    scenario = folder.resolve("chain.json");
  }

  private Cli init(String model) {
    return Cli.ok("init", model, "--column FISH --skip-if closed --demand", csv, "--out", scenario);
  }

  @Test
  void aRunOutlivesItsFileAndIsBacktestedOnTheDaysItNeverSaw() throws IOException {
    assertThat(init("factory-retailer").err())
        .contains(
            "50 rows used, 0 summed, 1 skipped",
            "10 held out, 40 days have mean 2.00, variance 3.59");
    Path run = folder.resolve("run");
    assertThat(Cli.ok("train", scenario, "--days 1200 --episodes 10 --out", run).out())
        .contains("team-optimum", "50 rows used");
    Cli.ok(
        "train",
        scenario,
        "--days 10 --episodes 2 --set demand.file=envs/synthetic-sales.csv --set"
            + " demand.column=units --set demand.skipIf=null --out",
        folder.resolve("other"));
    Cli.run("evaluate", folder.resolve("other"), "--backtest --set demand.holdOut=100")
        .isRefusedWith("held out only 73 days");
    Files.delete(csv);
    assertThat(Cli.ok("evaluate", run, "--backtest --set days=5").out())
        .contains("10 held-out days, as 2 episodes")
        .doesNotContain("drifted");
    assertThat(
            Cli.ok("evaluate", run, "--backtest --json")
                .policy("learned")
                .get("stderr")
                .isJsonNull())
        .isTrue();
    Path days = folder.resolve("days.csv");
    Cli.ok("replay", run, "--backtest --csv", days);
    assertThat(Files.readAllLines(days).stream().skip(1).map(line -> line.split(",")[1]))
        .hasSize(10)
        .containsOnly("4");
    Cli.run("evaluate", run, "--backtest --set days=11").isRefusedWith("--set days=10");
    Cli.run("evaluate", run, "--set demand.column=cod")
        .isRefusedWith("my sales.csv", "no such file");
  }

  @Test
  void theEmpiricalLawIsTheSameAsItsTable() {
    init("competitive-chain");
    assertThat(Cli.ok("solve", scenario, "--json").number("team-optimum", "total"))
        .isEqualTo(
            Cli.ok(
                    "solve",
                    scenario,
                    "--json --set"
                        + " demand={\"kind\":\"table\",\"probabilities\":[0.25,0.25,0.25,0,0,0.25]}")
                .number("team-optimum", "total"));
  }

  @ParameterizedTest
  @CsvSource({"empirical, 3.5", "poisson, 2", "negative-binomial, 3.5897436"})
  void aFitHasTheMomentsOfTheDays(String fit, double variance) {
    init("factory-retailer");
    Demand demand =
        ((Backtestable)
                ScenarioFile.open(
                        scenario.toString(), Change.all(List.of("demand.fit=" + fit), "--set"))
                    .scenario()
                    .problem())
            .distributions()
            .get(0)
            .tabulate();
    assertThat(demand.mean()).isCloseTo(2, within(1e-6));
    assertThat(
            IntStream.rangeClosed(0, demand.max())
                .mapToDouble(units -> demand.probability(units) * Math.pow(units - 2, 2))
                .sum())
        .isCloseTo(variance, within(1e-6));
  }

  static List<String> models() {
    return Models.names().stream()
        .filter(name -> Models.named(name) instanceof BundledModel)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyModelsStarterRunsAndIsNeverOverwritten(String model) {
    init(model);
    assertThat(
            Cli.ok("solve", scenario, "--episodes 4 --time-limit 1 --json")
                .json()
                .get("model")
                .getAsString())
        .isEqualTo(model);
    Cli.run("init", model, "--out", scenario).isRefusedWith("already exists");
  }

  @Test
  void aRegimeCanComeFromAFile() {
    Cli result =
        Cli.ok(
            "solve two-retailers --episodes 4 --set"
                + " regimes.0={\"kind\":\"csv\",\"file\":\"envs/synthetic-sales.csv\",\"column\":\"units\"}");
    assertThat(result.out()).contains("Demand from envs/synthetic-sales.csv", "365 rows used");
  }

  @Test
  void aVersion1RunWithItsDemandInsideOpens() {
    assertThat(
            Cli.ok(
                    "evaluate",
                    Path.of("src/test/resources/formats/v1/own-demand"),
                    "--backtest --set days=3")
                .out())
        .contains("292 days have", "73 held-out days");
  }

  @Test
  void completionKnowsTheCommands() {
    assertThat(Cli.ok("completion").out()).contains("complete -F", "--backtest", "study");
  }

  @Test
  void aBacktestSaysWhenDemandHasDrifted() throws IOException {
    Files.writeString(csv, "closed,fish\n" + "0,1\n0,3\n".repeat(20) + "0,6\n".repeat(10));
    init("network");
    assertThat(
            Cli.ok("evaluate", scenario, "--backtest --agent store=random --agent warehouse=random")
                .out())
        .contains("its mean is 6.00 in the backtest and was 2.00 in training");
  }

  @Test
  void aVersion1StudyOfASalesFileIsStillFinished() {
    Path fixture = Path.of("src/test/resources/formats/v1/own-demand-study");
    assertThat(
            Cli.ok(
                    "study",
                    fixture.resolve("study.json"),
                    "--dry-run --out",
                    fixture.resolve("stored"))
                .out())
        .contains("finished")
        .doesNotContain("to do");
  }
}
