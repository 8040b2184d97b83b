package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Scorer;
import echelon.internal.json.Node;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.RunFolder;
import echelon.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeekdaysTest {
  private static final int[] MEANS = {2, 3, 3, 5, 9, 14, 1};

  private static Scenario shop(String demand, String firm, int leadTime) {
    return Models.read(
        Node.of(
            """
            {"model": "network", "periods": 70, "warmUp": 14, "links": [{"to": "shop", "leadTime": %s}],
             "firms": [{"name": "shop", "holdingCost": 1, "shortageCost": 4, "demand": %s %s}]}\
            """
                .formatted(leadTime, demand, firm),
            "test"));
  }

  private static String weekly(String day, String more) {
    return Arrays.stream(MEANS)
        .mapToObj(day::formatted)
        .collect(Collectors.joining(",", "{\"kind\": \"weekly\", " + more + "\"days\": [", "]}"));
  }

  @Test
  void eachPartIsDrawnForTheWeekdayOnWhichItComes() {
    String fixed = "{\"kind\": \"uniform\", \"min\": %1$s, \"max\": %1$s}";
    Scenario scenario =
        shop(
            "[%s, %s, %s]"
                .formatted(
                    weekly(fixed, ""),
                    weekly(fixed, "\"knownAhead\": 1, "),
                    weekly(fixed, "\"knownAhead\": 4, ")),
            "",
            1);
    Environment days = scenario.newEnvironment();
    AgentSpec shop = days.agents().get(0);
    Set<Integer> starts = new HashSet<>();
    for (int seed = 0; seed < 40; seed++) {
      Step step = days.reset(seed);
      float[] first = step.observation(0);
      int start =
          IntStream.range(0, 7)
              .filter(day -> first[shop.indexOf("monday") + day] == 1)
              .findFirst()
              .orElseThrow();
      starts.add(start);
      for (int period = 0; period < 10; period++) {
        assertThat(step.observation(0)[shop.indexOf("monday") + (start + period) % 7]).isEqualTo(1);
        step = days.step(days.newActions());
        assertThat(step.observation(0)[shop.indexOf("demand")])
            .isEqualTo(3 * MEANS[(start + period) % 7]);
      }
    }
    assertThat(starts).hasSize(7);
  }

  /** Goods that perish make each day a newsvendor's, whose level is a quantile. */
  @Test
  void theLevelsAreTheNewsvendorsOfEachWeekday() {
    Benchmarks benchmarks =
        new Benchmarks(
            shop(
                weekly("{\"kind\": \"poisson\", \"mean\": %s}", ""),
                ", \"perishable\": true, \"shortage\": \"lost\"",
                0),
            Deadline.NONE,
            Optional.empty());
    assertThat(benchmarks.orderLevels())
        .map(OrderLevel::level)
        .isEqualTo(
            Arrays.stream(MEANS)
                .mapToObj(mean -> new PoissonDistribution(mean).inverseCumulativeProbability(0.8))
                .toList());
    assertThat(benchmarks.find(Benchmark.TEAM_OPTIMUM)).isEmpty();
    assertThat(benchmarks.whyMissing(Benchmark.TEAM_OPTIMUM))
        .contains("the same demand on every weekday");
  }

  @Test
  void withCertainDemandOnlySteadyLevelsCostAnything() {
    Benchmarks benchmarks =
        new Benchmarks(
            shop(weekly("{\"kind\": \"uniform\", \"min\": %1$s, \"max\": %1$s}", ""), "", 2),
            Deadline.NONE,
            Optional.empty());
    Evaluation board = new Scorer(benchmarks, Optional.of(5), 0, 1).score(Optional.empty(), false);
    assertThat(board.row("base-stock").orElseThrow().total()).isZero();
    assertThat(board.row("steady-base-stock").orElseThrow().total()).isLessThan(-5);
  }

  /** The rule is read from the policy file by showing it an empty shop on each weekday. */
  @Test
  void calibrationFindsTheNewsvendorsLevelOfEachWeekday(@TempDir Path folder) throws IOException {
    Scenario scenario =
        shop(
            weekly("{\"kind\": \"poisson\", \"mean\": %s}", ""),
            ", \"perishable\": true, \"shortage\": \"lost\"",
            0);
    Path file =
        Files.writeString(folder.resolve("shop.json"), Models.node(scenario).json().toString());
    RunFolder run = new RunFolder(folder.resolve("run"));
    Cli.ok(
        "train",
        file,
        "--set firms.0.shortageCost=99 --days 8000000 --episodes 2 --out",
        run.path());
    Policy rule =
        new PolicyMapping(new Benchmarks(run.readSpec().openScenario(), Deadline.NONE))
            .ofRun(run, run.readSpec(), Optional.of(RunFolder.CALIBRATED), 0)
            .get();
    AgentSpec shop = scenario.agents().get(0);
    int exact = 0;
    for (int day = 0; day < 7; day++) {
      float[] observation = new float[shop.observations().size()];
      observation[shop.indexOf("monday") + day] = 1;
      int[] order = new int[1];
      rule.act(observation, order);
      int best = new PoissonDistribution(MEANS[day]).inverseCumulativeProbability(0.99);
      assertThat(order[0]).isCloseTo(best, within(1));
      exact += order[0] == best ? 1 : 0;
    }
    assertThat(exact).isGreaterThanOrEqualTo(5);
  }

  /**
   * The two searches share only their first guesses, so each checks the other. Here the best steady
   * rules keep nothing upstream, which is a poor start for rules by weekday.
   */
  @Tag("slow")
  @Test
  void esAndBaseStockByWeekdayAgree(@TempDir Path folder) {
    String days =
        Stream.of(79, 42, 38, 52, 147, 20, 42)
            .map(
                mean ->
                    "{\"kind\":\"negative-binomial\",\"mean\":%s,\"variance\":%s}"
                        .formatted(mean, 2 * mean))
            .collect(Collectors.joining(",", "[", "]"));
    Cli board =
        Cli.ok(
            "train src/test/resources/networks/weekdays.json --set periods=140 --set"
                + " links.0.leadTime=2 --set firms.1.shortageCost=4 --set firms.1.demand.days="
                + days,
            "--set channels=[{\"from\":\"shop\",\"to\":\"depot\",\"about\":\"demand\"}] --days"
                + " 60000000 --json --out",
            folder.resolve("run"));
    assertThat(board.number("learned", "total") / board.number("base-stock", "total"))
        .isBetween(0.99, 1.01);
  }

  /** With one level for the whole week, this warehouse does better to ignore what it is told. */
  @Tag("slow")
  @Test
  void aChannelIsWorthSomethingToLevelsByWeekday(@TempDir Path folder) {
    Path file = folder.resolve("bread.json");
    Cli.ok(
        "init network --demand envs/synthetic-stores.csv --stores store --where item=bread"
            + " --fit empirical --out",
        file);
    Function<String, Double> cost =
        sharing ->
            Cli.ok("solve", file, "--episodes 1000 --json --set sharing=" + sharing)
                .number("base-stock", "total");
    assertThat(cost.apply("truth")).isLessThan(0.96 * cost.apply("none"));
  }
}
