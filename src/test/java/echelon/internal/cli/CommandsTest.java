package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import echelon.testing.Cli;
import echelon.testing.Folders;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.SAME_THREAD) // The tests share a folder.
class CommandsTest {
  @TempDir static Path trained;
  @TempDir Path folder;

  @BeforeAll
  static void train() {
    Cli.ok(
        "train", Scenarios.SMALL, "--set sharing=mixed --days 10000 --episodes 2 --out", trained);
  }

  @Test
  void theScoreboardHasThePromisedFields() {
    Cli result = Cli.ok("evaluate", trained, "--json --episodes 3000");
    assertThat(result.json().get("measure").getAsString()).isEqualTo("reward");
    assertThat(result.json().get("per").getAsString()).isEqualTo("episode");
    assertThat(result.json().getAsJsonObject("policies").keySet())
        .contains("team-optimum", "base-stock", "learned", "random");
    assertThat(result.policy("learned").keySet())
        .contains("method", "total", "stderr", "gap", "agents", "indicators");
    double optimum = result.number("team-optimum", "total");
    assertThat(result.number("learned", "gap"))
        .isCloseTo(
            (optimum - result.number("learned", "total")) / Math.abs(optimum), within(1e-12));
    assertThat(result.policy("calibrated").keySet()).contains("total", "learnedLessThis");
  }

  @Tag("slow")
  @Test
  void sacImprovesOnItsCalibration() {
    Cli result =
        Cli.ok(
            "train",
            Scenarios.SHORT_SEASON,
            "--agents sac --days 10000 --episodes 1000 --json --out",
            folder);
    assertThat(result.gainOver("calibrated")).isGreaterThan(3);
  }

  @Test
  void equalLineupsMeetEqualDemand() {
    Cli result =
        Cli.ok(
            "evaluate",
            trained,
            "--json --episodes 200 --agent retailer=base-stock --agent factory=base-stock");
    JsonObject lead = result.policy("base-stock").getAsJsonObject("learnedLessThis");
    assertThat(lead.get("total").getAsDouble()).isZero();
    assertThat(lead.get("stderr").getAsDouble()).isZero();
  }

  @Test
  void indicatorsHaveTheValuesThatCanBeWorkedOut() {
    // Demand is 0 or 2. The retailer starts each day with 1, so it sells half of what is wanted and
    // reorders that: half the spread, a quarter of the variance.
    Cli result =
        Cli.ok(
            "evaluate low-demand --set demand={\"kind\":\"table\",\"probabilities\":[0.5,0,0.5]}",
            "--set maxStockoutDays=null --set retailer.initialStock=1 --set sharing=lie",
            "--agent retailer=base-stock:1 --agent factory=base-stock:10 --episodes 2000 --json");
    JsonObject indicators = result.policy("learned").getAsJsonObject("indicators");
    Map.of(
            "retailerFillRate",
            0.5,
            "retailerMeanStock",
            0.5,
            "retailerStockouts",
            0.5,
            "retailerBullwhip",
            0.25,
            "factoryFillRate",
            1.0,
            "factoryOverflow",
            0.0,
            "lying",
            1.0,
            "silent",
            0.0)
        .forEach(
            (key, value) ->
                assertThat(indicators.get(key).getAsDouble())
                    .as(key)
                    .isCloseTo(value, within(0.01)));
  }

  @Test
  void replayShowsTheSameEpisodeThreeWays() throws IOException {
    Path csv = folder.resolve("days.csv");
    Path html = folder.resolve("page.html");
    String text =
        Cli.ok("replay", trained, "--seed 4 --checkpoint 5000 --csv", csv, "--html", html).out();
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.get(0))
        .startsWith("day,demand,retailerOrder")
        .endsWith("factoryStock,said,speech,retailer.reward,factory.reward");
    double total =
        lines.stream()
            .skip(1)
            .map(line -> line.split(","))
            .mapToDouble(
                cells ->
                    Double.parseDouble(cells[cells.length - 1])
                        + Double.parseDouble(cells[cells.length - 2]))
            .sum();
    String shown = String.format(Locale.ROOT, "%.2f", total);
    assertThat(text).contains("day 5,000", "learned: total reward " + shown, "team-optimum: total");
    assertThat(html)
        .content()
        .contains("<td>" + shown + "</td>", "Learning curve", "Day by day: team-optimum")
        .doesNotContain("src=", "href=");
  }

  @Test
  void aUsersTextStaysTextInHtml() throws IOException {
    Path partner = Folders.copy(trained, folder.resolve("a&lt;b"));
    Path html = folder.resolve("page.html");
    Cli.ok("replay", trained, "--agent", "factory=" + partner, "--html", html);
    assertThat(html).content().contains("a&amp;lt;b");
  }

  @Test
  void aFrozenPartnerOutlivesItsRun() throws IOException {
    Path source = Folders.copy(trained, folder.resolve("source"));
    Path run = folder.resolve("run");
    Cli.ok(
        "train",
        Scenarios.SMALL,
        "--set sharing=mixed --days 100 --episodes 2 --agent",
        "factory=" + source,
        "--out",
        run);
    Files.move(source, folder.resolve("moved"));
    String options = "--agent retailer=base-stock --episodes 50 --json";
    assertThat(Cli.ok("evaluate", run, options).number("learned", "total"))
        .isEqualTo(Cli.ok("evaluate", trained, options).number("learned", "total"));
  }

  @Tag("slow")
  @Test
  void dqnTrainsToTheDayAndIsTreatedLikeAnyLearner() {
    Cli.ok(
        "train",
        Scenarios.SMALL,
        "--set sharing=mixed --agent factory=dqn --agent retailer=base-stock --days 101 --episodes"
            + " 2 --out",
        folder);
    assertThat(Cli.ok("replay", folder).out()).contains("factory: dqn; day 101");
    assertThat(Cli.ok("train --days 150 --episodes 2 --resume", folder).err())
        .contains("empty replay memory");
    assertThat(Cli.ok("list", folder).out()).contains("checkpoint 101", "checkpoint 150");
  }

  @Tag("slow")
  @Test
  void oneHomogeneousPolicyLearnsToPlayBothAgents() {
    Cli result =
        Cli.ok(
            "train",
            Scenarios.SHORT_SEASON,
            "--agents sac --homogeneous --days 15000 --episodes 1000 --json --out",
            folder);
    assertThat(folder.resolve("snapshots/day-15000").toFile().list()).containsExactly("team.zip");
    assertThat(result.gainOver("calibrated")).isGreaterThan(3);
  }

  @Test
  void aScenarioTooLargeToSolveStillTrains() {
    Cli result =
        Cli.ok(
            "train high-demand --set factory.capacity=1000000 --set retailer.capacity=1000000"
                + " --days 1200 --episodes 200 --json --out",
            folder);
    assertThat(result.json().getAsJsonObject("policies").keySet())
        .containsExactly("base-stock", "calibrated", "learned", "random");
    assertThat(result.json().get("gapFrom").getAsString()).isEqualTo("base-stock");
    assertThat(result.json().get("notes").toString()).contains("too large to solve exactly");
    assertThat(result.policy("base-stock").get("method").getAsString()).isEqualTo("simulated");
    assertThat(result.number("base-stock", "total")).isGreaterThan(1550);
  }

  @Test
  void aTrialTooShortToLearnSaysSoAndCanBeExtended() {
    assertThat(Cli.ok("train", Scenarios.SMALL, "--days 20 --episodes 2 --out", folder).err())
        .contains("Too few days for retailer and factory");
    assertThat(Cli.ok("train --days 2000 --episodes 2 --resume", folder).err())
        .doesNotContain("Too few days");
    assertThat(folder.resolve("snapshots").toFile().list())
        .contains("day-20", "day-200", "day-1000", "day-2000");
  }

  @Test
  void aTimeLimitIsReported() {
    assertThat(Cli.ok("solve low-demand --set days=29 --time-limit 0 --episodes 10").out())
        .contains("No team-optimum, decentralized, equilibrium: the time limit passed first.");
  }

  @Test
  void listNamesWhatIsBundled() {
    assertThat(Cli.ok("list").out())
        .contains("low-demand", "high-demand", "sac-paper", "ppo", "base-stock:LEVEL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"train", "evaluate", "replay", "solve"})
  void helpShowsExamples(String command) {
    assertThat(Cli.ok(command, "--help").out()).contains("Usage: echelon " + command, "Examples:");
  }
}
