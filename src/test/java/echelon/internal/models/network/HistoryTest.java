package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.io.Names;
import echelon.internal.json.Change;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.rules.RuleSimulation;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.play.RealDates;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Sums;
import echelon.internal.store.RunFolder;
import echelon.internal.train.Run;
import echelon.internal.train.RunPlan;
import echelon.internal.train.RunRequest;
import echelon.spi.EnvironmentContract;
import echelon.testing.Cli;
import echelon.testing.Histories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A network on real dates. Of 100 days, the last 20 are held out. */
class HistoryTest {
  private static final int DAYS = 100;

  @TempDir Path folder;

  /** Tells its item and day. */
  private static int numbered(int item, int day) {
    return 1000 * item + day;
  }

  private static Scenario open(Path file, String... changes) {
    return ScenarioFile.open(file.toString(), Change.all(List.of(changes), "test")).scenario();
  }

  /**
   * An agent's observations by name, before each period of an episode in which nothing is ordered.
   */
  private static List<Map<String, Float>> seen(Environment environment, int agent, long seed) {
    List<Map<String, Float>> all = new ArrayList<>();
    for (Step step = environment.reset(seed);
        !step.done();
        step = environment.step(environment.newActions())) {
      Map<String, Float> named = new HashMap<>();
      for (Feature feature : environment.agents().get(agent).observations()) {
        named.put(feature.name(), step.observation(agent)[named.size()]);
      }
      all.add(named);
    }
    return all;
  }

  private static List<Map<String, Float>> backtested(Scenario scenario) {
    return seen(Backtest.of(scenario, 0).newEnvironmentFor(""), 0, 0);
  }

  @Test
  void episodesAreWindowsOfTheTrainingDatesOnWhichAllFirmsAgree() throws IOException {
    Environment environment =
        open(Histories.warehouse(folder, DAYS, HistoryTest::numbered)).newEnvironment();
    IntSummaryStatistics days = new IntSummaryStatistics();
    for (int seed = 0; seed < 200; seed++) {
      List<Map<String, Float>> a = seen(environment, 1, seed);
      List<Map<String, Float>> b = seen(environment, 2, seed);
      int first = a.get(1).get("demand").intValue();
      for (int period = 1; period < a.size(); period++) {
        int coming = first + period;
        days.accept(coming - 1);
        assertThat(List.of(a.get(period).get("demand"), b.get(period).get("demand")))
            .containsExactly(coming - 1f, coming + 999f);
        assertThat(a.get(period).get(Names.of(Histories.FIRST.plusDays(coming).getDayOfWeek())))
            .isEqualTo(1);
        assertThat(b.get(period).get("known.promotion-1") == 1)
            .isEqualTo(Histories.promoted(1, Math.min(coming + 1, 79)));
      }
    }
    assertThat(List.of(days.getMin(), days.getMax())).containsExactly(0, 78);
    assertThat(environment.agents().get(0).observations())
        .noneMatch(feature -> feature.name().contains("promotion"));
  }

  @Test
  void aBatchEqualsItsEpisodesPlayedSinglyAndKeepsItsBounds() throws IOException {
    Scenario scenario = open(Histories.warehouse(folder, DAYS, Histories::usual));
    EnvironmentContract.check(scenario.problem());
    Layout layout = ((SupplyNetwork) scenario.problem()).layout;
    OrderRules rules =
        BestRules.of(layout, Deadline.NONE, BenchmarkCache.NONE).of(RuleFamily.FORECAST);
    Sample singly =
        new EpisodeRunner(
                scenario.newEnvironment(),
                scenario.scoring(),
                IntStream.range(0, 3).mapToObj(rules::policy).toList())
            .simulate(20, 3);
    Estimate difference = new RuleSimulation(layout).play(rules, 20, 3).minus(singly);
    assertThat(Math.abs(difference.mean()) + difference.stderr()).isLessThan(1e-9);
  }

  @Test
  void storesThatDifferInTheirSalesAloneAreAlikeHoweverWildThoseAre() throws IOException {
    Path file = Histories.warehouse(folder, DAYS, (item, day) -> item == 0 ? 3 : 500 * (day % 2));
    assertThat(
            RealDates.of(open(file, "firms.a.shortage=backlog").newEnvironment())
                .orElseThrow()
                .firstAlike())
        .containsExactly(0, 1, 1);
    assertThat(RealDates.of(open(file).newEnvironment()).orElseThrow().firstAlike())
        .containsExactly(0, 1, 2);
  }

  @Test
  void aSteadyWeekIsForecastAndAnUnknownDayMovesNothing() throws IOException {
    // Shares are drawn a little towards 1.
    int[] week = {100, 100, 120, 140, 200, 300, 90};
    IntBinaryOperator units = (item, day) -> day == 390 ? Histories.ABSENT : week[day % 7];
    List<Map<String, Float>> seen =
        backtested(open(Histories.catalogue(folder, 1, 400, units), "firms.0.demand.known=[]"));
    int first = 400 - seen.size();
    for (int day = first; day < 397; day++) {
      Map<String, Float> now = seen.get(day - first);
      assertThat(now.get("nextForecast")).isCloseTo(week[day % 7], withinPercentage(3));
      assertThat(now.get("forecast-slow"))
          .isCloseTo(
              week[day % 7] + week[(day + 1) % 7] + week[(day + 2) % 7], withinPercentage(3));
    }
    assertThat(seen.get(391 - first).get("demandScale"))
        .isEqualTo(seen.get(390 - first).get("demandScale"));
  }

  @Test
  void aWeekdayThatIsNeverOpenIsForecastAsNothing() throws IOException {
    List<Map<String, Float>> seen =
        backtested(
            open(
                Histories.catalogue(
                    folder, 1, DAYS, (item, day) -> day % 7 == 6 ? Histories.ABSENT : 50)));
    assertThat(seen)
        .allSatisfy(
            now ->
                assertThat(now.get("nextForecast"))
                    .isCloseTo(now.get("sunday") == 1 ? 0 : 50, within(0.01f)));
  }

  @Test
  void promotionsAndAYearlySeasonAreForecastOnlyWhereTheyAreReal() throws IOException {
    IntToDoubleFunction season = day -> Math.exp(0.8 * Math.sin(2 * Math.PI * day * 4 / 364));
    IntBinaryOperator noise =
        (item, day) -> Math.floorMod(RandomStream.derive(7L + item, day), 21) - 10;
    IntToDoubleFunction real =
        day -> 100 * season.applyAsDouble(day) * (Histories.promoted(0, day) ? 2 : 1);
    assertThat(error(real, noise)).isLessThan(0.1);
    assertThat(error(day -> 100, noise)).isLessThan(0.03);
  }

  /**
   * The mean relative error of the slowest forecast, which cannot keep up with a season by itself.
   */
  private double error(IntToDoubleFunction mean, IntBinaryOperator noise) throws IOException {
    List<Map<String, Float>> seen =
        backtested(
            open(
                Histories.catalogue(
                    folder,
                    1,
                    1000,
                    (item, day) -> (int) mean.applyAsDouble(day) + noise.applyAsInt(item, day))));
    int first = 1000 - seen.size();
    return IntStream.range(first, 997)
        .mapToDouble(
            day ->
                Math.abs(
                    seen.get(day - first).get("forecast-slow")
                            / IntStream.range(day, day + 3).mapToDouble(mean).sum()
                        - 1))
        .average()
        .orElseThrow();
  }

  /** Ordering 12 a day with a lead time of 2 and lost sales, worked out by hand below. */
  @Test
  void aBacktestSumsItsSeriesAndLeavesUnknownDaysUnscored() throws IOException {
    IntBinaryOperator units =
        (item, day) ->
            day == 90 || (item == 1 && day < 85) ? Histories.ABSENT : Histories.usual(item, day);
    Path file = Histories.catalogue(folder, 3, DAYS, units);
    Path csv = folder.resolve("series.csv");
    Cli result =
        Cli.ok(
            "evaluate",
            file,
            "--agent shop=constant:12 --set firms.0.shortage=lost --backtest --json --csv",
            csv);
    double[] costs = new double[3];
    for (int item = 0; item < 3; item++) {
      for (int day = 74, stock = 0; day < DAYS; day++) {
        int left = stock + (day >= 76 ? 12 : 0) - Math.max(0, units.applyAsInt(item, day));
        stock = Math.max(0, left);
        costs[item] +=
            day < 80 || units.applyAsInt(item, day) == Histories.ABSENT
                ? 0
                : Math.max(left, -9 * left) / 19.0;
      }
    }
    assertThat(result.number("learned", "total")).isCloseTo(Sums.of(costs), within(1e-9));
    assertThat(result.json().get("dates"))
        .hasToString(
            "{\"from\":\"2024-03-21\",\"to\":\"2024-04-09\",\"periods\":19,\"heldOut\":true,\"series\":3}");
    List<String[]> lines = Files.readAllLines(csv).stream().map(line -> line.split(",")).toList();
    assertThat(lines.get(0))
        .containsExactly("item", "forecast-base-stock", "learned", "random", "gain");
    for (int item = 0; item < 3; item++) {
      assertThat(Double.parseDouble(lines.get(item + 1)[2])).isCloseTo(costs[item], within(1e-6));
    }
    assertThat(result.number("learned", "seriesWon"))
        .isEqualTo(
            lines.stream().skip(1).filter(line -> Double.parseDouble(line[4]) > 0).count() / 3.0);
  }

  /** Without orders, every unit is lost at 9. */
  @Test
  void windowsOfACatalogueAverageToTheSumOverItsSeries() throws IOException {
    Scenario scenario =
        open(
            Histories.catalogue(folder, 3, DAYS, (item, day) -> 1 + 30 * item * item),
            "firms.0.shortage=lost");
    Estimate total =
        new EpisodeRunner(
                scenario.newEnvironment(),
                scenario.scoring(),
                List.<Policy>of((seen, action) -> action[0] = 0))
            .simulate(2000, 0)
            .total();
    assertThat(total.mean()).isCloseTo(-9 * 153, within(Math.min(15, 4 * total.stderr())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "firms.0.demand.holdOut=90|too short to forecast from",
        "links.0.leadTime=30|these lead times need 93",
        "horizon=finite|must be long-run",
        "firms.0.demand.fit=poisson|needs \"fit\": \"history\"",
        "firms.0.demand.column=promotion|cannot be a known column",
        "firms.0.demand.known=promo|no column is called",
        "each=shop|no column is called",
        "forecasts=false|must be true in a catalogue"
      })
  void whatDoesNotGoWithAHistoryIsRefused(String change, String message) throws IOException {
    Cli.run("solve", Histories.catalogue(folder, 2, DAYS, Histories::usual), "--set", change)
        .isRefusedWith(message);
  }

  @Test
  void aKnownColumnWithGapsIsRefused() throws IOException {
    Path scenario =
        Histories.catalogue(
            folder, 2, DAYS, (item, day) -> item == 1 && day == 9 ? Histories.ABSENT : 5);
    Cli.run("solve", scenario, "--set firms.0.demand.missing=zero")
        .isRefusedWith("\"promotion\" has gaps: 2024-01-10");
    Files.writeString(folder.resolve("sales.csv"), "2024-01-10,1,5,\n", StandardOpenOption.APPEND);
    Cli.run("solve", scenario).isRefusedWith("sales.csv:201", "fill its gaps");
  }

  @Tag("slow")
  @Test
  void aRunMayHoldMoreSalesThanAHandWrittenFile() throws IOException {
    Path scenario = Histories.catalogue(folder, 600, 1000, (item, day) -> 10_000 + day);
    RunFolder run = new RunFolder(folder.resolve("run"));
    Benchmarks benchmarks = new Benchmarks(open(scenario), Deadline.NONE, Optional.empty());
    RunRequest request =
        new RunRequest(
            "gradient", List.of(), List.of(), false, Optional.empty(), Optional.empty(), 0);
    Run.create(new RunPlan(request, benchmarks), benchmarks, () -> run).close();
    Files.delete(folder.resolve("sales.csv"));
    assertThat(Files.size(run.path().resolve("run.json"))).isGreaterThan(4 << 20);
    assertThat(run.readSpec().openScenario().title()).contains("600 series of 1,000 days");
  }

  @Test
  void onlyANetworkPlaysAHistory() throws IOException {
    Path sales = Histories.sales(folder, 1, DAYS, Histories::usual);
    Cli.run(
            "solve low-demand --set demand={\"kind\":\"csv\",\"fit\":\"history\",\"file\":\"x\"}"
                + " --set",
            Path.of("demand.file=" + sales))
        .isRefusedWith("needs the model network");
  }
}
