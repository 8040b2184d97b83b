package echelon.spi;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.core.Step;
import echelon.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that only the tests' class path has, with two orders for one agent. */
class PluginTest {
  private static final String SCENARIO = "{\"model\": \"two-shelves\", \"days\": 4}";

  @TempDir Path folder;

  /** Each day one unit is asked for from the first shelf, and two from the second. */
  public static final class TwoShelves implements Model<Settings> {
    @Override
    public String name() {
      return "two-shelves";
    }

    @Override
    public Class<Settings> settingsType() {
      return Settings.class;
    }

    @Override
    public Problem problem(Settings settings) {
      return settings;
    }

    @Override
    public Optional<Settings> starter() {
      return Optional.of(new Settings(9, 1));
    }
  }

  record Settings(@Range(min = 1) int days, @Default("1") double penalty) implements Problem {
    Settings {
      if (penalty == 0) {
        throw new IllegalArgumentException("shortages must cost something");
      }
    }

    @Override
    public Scoring scoring() {
      return new Scoring(Scoring.Measure.COST, Scoring.Per.EPISODE, days);
    }

    @Override
    public List<Baseline> baselines() {
      Policy exact = (observation, action) -> Arrays.setAll(action, shelf -> shelf + 1);
      return List.of(
          new Baseline(
              "team-optimum", "orders the demand", agent -> exact, () -> List.of(-3.0 * days)));
    }

    @Override
    public Indicators newIndicators() {
      return () -> List.of(Indicator.amount("shelves", "shelves", 2));
    }

    @Override
    public Environment newEnvironment() {
      AgentSpec shop =
          new AgentSpec(
              "shop",
              List.of(new Feature("first", 0, 3 * days), new Feature("second", 0, 3 * days)),
              List.of(
                  ActionHead.order("orderFirst", 3, "first"),
                  ActionHead.order("orderSecond", 3, "second")));
      return new BaseEnvironment(List.of(shop), List.of(), List.of()) {
        @Override
        protected void start(long seed, Step step) {}

        @Override
        protected void play(int[][] actions, Step step) {
          double cost = 0;
          for (int shelf = 0; shelf < 2; shelf++) {
            float left = step.observation(0)[shelf] + actions[0][shelf] - (shelf + 1);
            step.observation(0)[shelf] = Math.max(0, left);
            cost += actions[0][shelf] + Math.max(0, -2 * penalty * left);
          }
          step.rewards()[0] = step.scores()[0] = -cost;
          step.setEnd(period() == days, false);
        }
      };
    }
  }

  private Path scenario() throws IOException {
    return Files.writeString(folder.resolve("shelves.json"), SCENARIO);
  }

  @ParameterizedTest
  @CsvSource({"team-optimum, 12", "base-stock:2, 13", "constant:3, 24", "constant:0, 24"})
  void rulesPlayEveryOrderHeadAgainstTheModelsOwnOptimum(String rule, double cost)
      throws IOException {
    Cli result = Cli.ok("evaluate", scenario(), "--json --episodes 2 --agent shop=" + rule);

    assertThat(result.number("learned", "total")).isEqualTo(cost);
    assertThat(result.number("learned", "gap")).isEqualTo((cost - 12) / 12);
    assertThat(result.policy("team-optimum").get("method").getAsString()).isEqualTo("exact");
    assertThat(result.policy("learned").getAsJsonObject("indicators").keySet())
        .containsExactly("shelves");
  }

  @Test
  void itIsTrainedResumedReplayedAndStudied() throws IOException {
    Path run = folder.resolve("run");
    Cli.ok("train", scenario(), "--agents es --days 20000 --episodes 2 --out", run);

    assertThat(
            Cli.ok("train --days 60000 --episodes 2 --json --resume", run)
                .number("learned", "total"))
        .isEqualTo(12);
    assertThat(Cli.ok("replay", run, "--html", folder.resolve("page.html")).out())
        .contains("learned: total cost 12.00 in 4 days");
    Path study =
        Files.writeString(
            folder.resolve("s.json"),
            "{\"task\": \"solve\", \"scenario\": " + SCENARIO + ", \"axes\": {\"days\": [2, 5]}}");
    assertThat(Cli.ok("study", study, "--out", folder.resolve("study")).out())
        .contains(
            "With days=2 the metric team-optimum.total is 6.000, and with days=5 it is 15.000.");
  }

  @Test
  void itHasAStarterAndOurErrorMessages() throws IOException {
    Cli.ok("init two-shelves --out", folder.resolve("first.json"));

    assertThat(folder.resolve("first.json")).content().contains("\"days\": 9");
    Cli.run("solve", scenario(), "--set days=0")
        .isRefusedWith("--set days=0: days must be at least 1");
    Cli.run("solve", scenario(), "--set penalty=0")
        .isRefusedWith("shelves.json:1: shortages must cost");
    Cli.run("solve", scenario(), "--compare").isRefusedWith("not available for two-shelves");
    Cli.run("solve", scenario(), "--set model=three-shelves").isRefusedWith("ECHELON_PLUGINS");
  }
}
