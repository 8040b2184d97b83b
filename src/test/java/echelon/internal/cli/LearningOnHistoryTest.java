package echelon.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.store.PolicyFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import echelon.internal.train.Progress;
import echelon.internal.train.Run;
import echelon.testing.Cli;
import echelon.testing.Histories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class LearningOnHistoryTest {
  private static final int DAYS = 300;
  private static final int HELD_OUT_FROM = 240;

  @TempDir Path folder;

  private static float[] weights(Path run, String agent) {
    RunFolder stored = new RunFolder(run);
    return PolicyFile.read(
            PolicyMapping.fileOf(
                stored,
                new PolicySpec.Learning(agent, stored.readSpec().learners().get(0).settings()),
                Optional.empty()))
        .policy()
        .weights()
        .values();
  }

  /** The rule knows of promotions, but not of the dip after them. */
  @Test
  void oneNetworkBeatsTheRuleOnACatalogueUnlessItCannotLearn() throws IOException {
    Path scenario = Histories.catalogue(folder, 8, DAYS, Histories::usual);
    Cli trained = Cli.ok("train", scenario, "--days 2500000 --json --out", folder.resolve("run"));
    assertThat(trained.json().getAsJsonObject("dates").get("heldOut").getAsBoolean()).isTrue();
    assertThat(trained.number("learned", "gap")).isLessThan(-0.1);
    assertThat(trained.gainOver("calibrated")).isPositive();
    // The benchmark's search and the learner's are apart, and check each other on the training
    // dates.
    assertThat(Cli.ok("evaluate", folder.resolve("run"), "--json").number("calibrated", "gap"))
        .isBetween(-0.02, 0.02);
    Cli frozen =
        Cli.ok(
            "train",
            scenario,
            "--days 600000 --agent-set history.learningRate=0 --json --out",
            folder.resolve("frozen"));
    assertThat(frozen.err()).contains("keeps the rule");
    assertThat(frozen.number("learned", "total")).isEqualTo(frozen.number("calibrated", "total"));
  }

  /** One short series of pure noise, which a network can only memorise. */
  @Test
  void networksThatOverfitAreNotDeployed() throws IOException {
    Path scenario =
        Histories.catalogue(
            folder, 1, 200, (item, day) -> 20 + Math.floorMod(RandomStream.derive(3, day), 41));
    Cli trained = Cli.ok("train", scenario, "--days 2000000 --json --out", folder.resolve("run"));
    assertThat(trained.err()).contains("keeps the rule");
    assertThat(trained.number("learned", "total")).isEqualTo(trained.number("calibrated", "total"));
  }

  @ParameterizedTest
  @CsvSource({"gradient, 900000", "es, 200000", "ppo, 12000"})
  void heldOutFiguresChangeNoWeightAndLaterDemandNoEarlierOrder(String learner, int days)
      throws IOException {
    int changedFrom = HELD_OUT_FROM + 20;
    List<Path> runs = new ArrayList<>();
    for (int from : new int[] {DAYS, HELD_OUT_FROM, changedFrom}) {
      Path own = folder.resolve("from-" + from);
      Path scenario =
          Histories.warehouse(
              own, DAYS, (item, day) -> day < from ? Histories.usual(item, day) : 500 + day % 3);
      runs.add(own.resolve("run"));
      Cli.ok("train", scenario, "--agents", learner, "--days", days, "--out", own.resolve("run"));
    }
    for (String agent : List.of("warehouse", "a", "b")) {
      assertThat(weights(runs.get(1), agent)).isEqualTo(weights(runs.get(0), agent));
    }
    assertThat(weights(runs.get(0), "a"))
        .as("a network, and not just the rule")
        .hasSizeGreaterThan(100);
    List<List<String>> usual = orders(runs.get(0));
    List<List<String>> changed = orders(runs.get(2));
    int last = usual.size() - (DAYS - changedFrom);
    assertThat(usual.get(last).get(0)).isEqualTo(Histories.FIRST.plusDays(changedFrom).toString());
    assertThat(changed.subList(0, last + 1)).isEqualTo(usual.subList(0, last + 1));
    assertThat(changed.get(last + 1)).isNotEqualTo(usual.get(last + 1));
  }

  @Test
  void anItemThatStartsInTheHeldOutDatesChangesNoWeight() throws IOException {
    for (int from : new int[] {DAYS, HELD_OUT_FROM + 5}) {
      Path own = folder.resolve("from-" + from);
      Path scenario =
          Histories.catalogue(
              own,
              4,
              DAYS,
              (item, day) ->
                  item == 1 && day < from ? Histories.ABSENT : Histories.usual(item, day));
      Cli.ok("train", scenario, "--days 700000 --out", own.resolve("run"));
    }
    assertThat(weights(folder.resolve("from-245/run"), "shop"))
        .hasSizeGreaterThan(100)
        .isEqualTo(weights(folder.resolve("from-300/run"), "shop"));
  }

  /** Each day of the backtest: its date, the stores' forecasts, and all orders. */
  private static List<List<String>> orders(Path run) throws IOException {
    Path csv = run.resolveSibling("days.csv");
    Cli.ok("replay", run, "--backtest --csv", csv);
    List<List<String>> lines =
        Files.readAllLines(csv).stream().map(line -> List.of(line.split(","))).toList();
    List<String> wanted =
        List.of("date", "a.forecast", "b.forecast", "warehouse.order", "a.order", "b.order");
    return lines.stream()
        .skip(1)
        .map(line -> wanted.stream().map(name -> line.get(lines.get(0).indexOf(name))).toList())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--agents sac --days 3000",
        "--agents dqn --days 1500 --agent warehouse=forecast-base-stock --agent"
            + " b=forecast-base-stock",
        "--days 200000 --agent warehouse=forecast-base-stock --agent-set memory=1",
        "--days 200000 --homogeneous"
      })
  void otherLearnersAndPartnersTrainOnIt(String options) throws IOException {
    Cli trained =
        Cli.ok(
            "train",
            Histories.warehouse(folder, 120, Histories::usual),
            options,
            "--json --out",
            folder.resolve("run"));
    assertThat(trained.json().getAsJsonObject("dates").get("periods").getAsInt()).isEqualTo(24);
    assertThat(trained.number("learned", "total")).isFinite();
  }

  /** Stops fall in each stage: the two rules, validation, and all dates. */
  @Test
  void aRunThatIsStoppedAgainAndAgainEndsAsOneThatIsNot() throws IOException {
    Path scenario = Histories.warehouse(folder, DAYS, Histories::usual);
    Cli.ok("train", scenario, "--days 600000 --threads 2 --out", folder.resolve("whole"));
    RunFolder stopped = new RunFolder(folder.resolve("stopped"));
    RunSpec spec = new RunFolder(folder.resolve("whole")).readSpec();
    Benchmarks benchmarks = new Benchmarks(spec.openScenario());
    Run.create(spec, Map.of(), benchmarks, () -> stopped).close();
    for (boolean finished = false; !finished; ) {
      try (Run run = Run.resume(stopped, benchmarks, Optional.empty())) {
        long next = run.day() + 45_000;
        finished =
            run.train(
                1,
                new Progress() {
                  @Override
                  public void measured(long day, double score) {
                    // Only the weights are compared.
                  }

                  @Override
                  public boolean stopRequested() {
                    return run.day() >= next;
                  }
                });
      }
    }
    assertThat(weights(stopped.path(), "a"))
        .hasSizeGreaterThan(100)
        .isEqualTo(weights(folder.resolve("whole"), "a"));
    assertThat(stopped.metrics()).hasSameTextualContentAs(folder.resolve("whole/metrics.csv"));
  }

  @Test
  void sharingIsComparedOnTheTrainingDatesOrTheHeldOutOnes() throws IOException {
    Path scenario = Histories.warehouse(folder, DAYS, Histories::usual);
    // The two commands would break ties in rationing by different seeds.
    String same = "--set firms.warehouse.rationing=priority --json";
    for (String dates : List.of(same, same + " --backtest")) {
      JsonObject table =
          Cli.ok("solve", scenario, "--compare", dates).json().getAsJsonObject("compare");
      double silent =
          Cli.ok("solve", scenario, "--set sharing=none", dates)
              .number("forecast-base-stock", "total");
      assertThat(table.getAsJsonArray("rows").get(0).getAsJsonObject().get("total").getAsDouble())
          .isCloseTo(silent, within(1e-6));
      assertThat(table.get("notes").toString())
          .contains(dates.endsWith("backtest") ? "60 held-out days" : "training days");
    }
  }

  @Test
  void aCatalogueStudyBacktestsEachItemOfAHistory() throws IOException {
    Histories.catalogue(folder, 2, 120, Histories::usual);
    Path study =
        Files.writeString(
            folder.resolve("study.json"),
            """
            {"scenario": "scenario.json", "set": {"each": [], "agents.days": 200000}, "axes": {"item": {"each": "item"}}, "seeds": 1}\
            """);
    assertThat(Cli.ok("study", study, "--out", folder.resolve("out")).out())
        .contains("than forecast-base-stock in total");
    assertThat(folder.resolve("out/backtests.csv"))
        .content()
        .contains("0,24,", "1,24,", "(total),48,");
  }
}
