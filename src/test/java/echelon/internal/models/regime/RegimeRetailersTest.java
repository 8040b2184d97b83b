package echelon.internal.models.regime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegimeRetailersTest {
  private static final int MESSAGES =
      Scenarios.open("two-retailers").newEnvironment().infoNames().indexOf("messages");

  private static final String SMALL =
      "five-retailers --set retailers=3 --set regimes.0.mean=2 --set regimes.1.mean=5 --set"
          + " maxLevel=10 --set persistence=0.9 --set messageCost=0.03 --set discount=0.8";

  private static Benchmark solve(Scenario scenario, String name) {
    return scenario.solvable().newSolver(Deadline.NONE).solve(name);
  }

  private static EpisodeRunner runner(Scenario scenario, Benchmark benchmark) {
    return new EpisodeRunner(
        scenario.newEnvironment(),
        scenario.scoring(),
        IntStream.range(0, scenario.agents().size()).mapToObj(benchmark::policy).toList());
  }

  /** Recorded reference values: the first for the solver's bounds, the second for simulation. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "two-retailers, common, 372.251, 18.616",
    "two-retailers, own-demand, 339.709, 17.061",
    "two-retailers, triggers, 339.709, 17.061",
    "five-retailers, common, 607.485, 30.104",
    "five-retailers, own-demand, 599.932, 29.821",
    "five-retailers, triggers, 591.820, 29.396"
  })
  void theCoordinatorHasItsReferenceValues(
      String name, String kind, double discounted, double average) {
    Scenario scenario = Scenarios.open(name + " --set prescriptions=" + kind);
    Benchmark coordinator = solve(scenario, "coordinator");
    Interval bounds = coordinator.interval().orElseThrow();
    assertThat(bounds.width()).isLessThan(0.05);
    assertThat(List.of(bounds.lower(), bounds.upper()))
        .allMatch(bound -> Math.abs(bound - discounted) < 0.05);
    double[] messages = {0};
    Estimate cost =
        runner(scenario, coordinator)
            .simulate(1_000, 1, step -> messages[0] += step.info()[MESSAGES])
            .total();
    assertThat(-cost.mean()).isCloseTo(average, within(3.5 * cost.stderr()));
    assertThat(messages[0] > 0).isEqualTo(name.startsWith("five"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "two-retailers, 16.986, 20.977, 18.315, 18.770",
    "five-retailers, 30.014, 29.959, 29.812, 29.609"
  })
  void theBaselinesHaveTheirReferenceValues(
      String name, double never, double always, double periodic, double threshold) {
    Scenario scenario = Scenarios.open(name);
    Sample silent = runner(scenario, solve(scenario, "never")).simulate(800, 1);
    assertThat(-silent.total().mean()).isCloseTo(never, within(3.5 * silent.total().stderr()));
    Map.of("always", always, "periodic", periodic, "threshold", threshold)
        .forEach(
            (rule, expected) -> {
              // Paired, the differences are far sharper than the levels.
              Estimate saved =
                  runner(scenario, solve(scenario, rule)).simulate(800, 1).minus(silent);
              assertThat(saved.mean())
                  .as(rule)
                  .isCloseTo(never - expected, within(3.5 * saved.stderr() + 0.01));
            });
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "timeline=delayed",
        "timeline=same",
        "timeline=same --set prescriptions=common",
        "limit={\"rounds\":1,\"horizon\":3,\"gap\":2} --set prescriptions=own-demand",
        "regimes=[{\"kind\":\"poisson\",\"mean\":1},{\"kind\":\"poisson\",\"mean\":3},{\"kind\":\"poisson\",\"mean\":6}]"
            + " --set transitions=[[0.9,0.1,0],[0,0.8,0.2],[0.3,0,0.7]] --set"
            + " prescriptions=own-demand --set precision=0.2",
        "retailerRegimes=[[{\"kind\":\"poisson\",\"mean\":2},{\"kind\":\"poisson\",\"mean\":3.1}],[{\"kind\":\"poisson\",\"mean\":4},{\"kind\":\"poisson\",\"mean\":2.3}],[{\"kind\":\"poisson\",\"mean\":3},{\"kind\":\"poisson\",\"mean\":5.3}]]"
            + " --set prescriptions=own-demand --set timeline=same",
        "solver=pbvi --set prescriptions=own-demand"
      })
  void theSimulatedDiscountedCostLiesWithinTheBounds(String changes) {
    Scenario scenario = Scenarios.open(SMALL + " --set carryOver=false --set " + changes);
    Benchmark coordinator = solve(scenario, "coordinator");
    Interval bounds = coordinator.interval().orElseThrow();
    Estimate cost =
        FullForm.discountedCost(
            ((RegimeRetailers) scenario.problem()).market, coordinator::policy, 6_000);
    assertThat(bounds.width())
        .isLessThanOrEqualTo(((RegimeSettings) scenario.settings()).precision());
    assertThat(cost.mean())
        .isBetween(bounds.lower() - 3.5 * cost.stderr(), bounds.upper() + 3.5 * cost.stderr());
  }

  @Test
  void aLooserLimitNeverCostsMore() {
    List<Interval> costs =
        Stream.of(
                "{\"rounds\":0,\"horizon\":4}",
                "{\"rounds\":1,\"horizon\":4,\"gap\":3}",
                "{\"rounds\":2,\"horizon\":4,\"gap\":2}",
                "{\"gap\":2}",
                "{}")
            .map(
                limit ->
                    SMALL
                        + " --set timeline=same --set prescriptions=common --set precision=0.001"
                        + " --set limit="
                        + limit)
            .map(
                arguments ->
                    solve(Scenarios.open(arguments), "coordinator").interval().orElseThrow())
            .toList();
    for (int i = 1; i < costs.size(); i++) {
      assertThat(costs.get(i).lower()).isLessThanOrEqualTo(costs.get(i - 1).upper());
    }
    assertThat(costs.get(4).upper()).isLessThan(costs.get(0).lower() - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "delayed, coordinator, 1",
    "same, coordinator, 0",
    "delayed, always, 1",
    "same, threshold, 0"
  })
  void aLimitIsUsedButNeverBroken(String timeline, String policy, int delay) {
    Scenario scenario =
        Scenarios.open(
            SMALL
                + " --set messageCost=0 --set threshold=3 --set prescriptions=own-demand --set"
                + " limit={\"rounds\":2,\"horizon\":7,\"gap\":3} --set timeline="
                + timeline);
    EpisodeRunner runner = runner(scenario, solve(scenario, policy));
    for (int seed = 0; seed < 20; seed++) {
      List<Integer> rounds = new ArrayList<>();
      int[] period = {-delay};
      runner.play(
          seed,
          step -> {
            if (step.info()[MESSAGES] > 0) {
              rounds.add(period[0]);
            }
            period[0]++;
          });
      assertThat(
              rounds.stream()
                  .collect(Collectors.groupingBy(round -> round / 7, Collectors.counting()))
                  .values())
          .contains(2L)
          .allMatch(count -> count <= 2);
      assertThat(
              IntStream.range(1, rounds.size()).map(i -> rounds.get(i) - rounds.get(i - 1)).min())
          .hasValue(3);
    }
  }

  @Test
  void aCoarseGridLosesInformationAndAFineOneAddsIt() {
    RandomStream random = new RandomStream(1);
    List<double[]> signals =
        Stream.generate(() -> random.doubles(3, 0, 1e-3).toArray()).limit(2_000).toList();
    List<double[]> coarser =
        new SignalMerging(3, SignalMerging.Bias.COARSER, 30).merge(signals.stream());
    List<double[]> finer =
        new SignalMerging(3, SignalMerging.Bias.FINER, 30).merge(signals.stream());
    for (int problem = 0; problem < 50; problem++) {
      double[] bet = random.doubles(3, -1, 1).toArray();
      ToDoubleFunction<List<double[]>> worth =
          all ->
              all.stream()
                  .mapToDouble(s -> Math.max(0, s[0] * bet[0] + s[1] * bet[1] + s[2] * bet[2]))
                  .sum();
      assertThat(worth.applyAsDouble(signals))
          .isBetween(worth.applyAsDouble(coarser) - 1e-12, worth.applyAsDouble(finer) + 1e-12);
      assertThat(worth.applyAsDouble(finer) - worth.applyAsDouble(coarser)).isLessThan(0.1);
    }
  }

  @Test
  void aReplayShowsTheCoordinatorsBeliefAndItsMessages(@TempDir Path folder) {
    Path page = folder.resolve("replay.html");
    Cli replay =
        Cli.ok(
            "replay",
            SMALL,
            "--set periods=20 --agent r1=coordinator --agent r2=threshold:3 --agent r3=random"
                + " --html",
            page);
    assertThat(replay.out()).contains("regime", "belief", "messages");
    assertThat(page)
        .content()
        .contains("The true regime", "\"label\":\"round\",\"style\":\"dots\"");
  }

  @Test
  void badScenariosAreRefused() {
    Cli.run("solve two-retailers --set transitions=[[0.5,0.4],[0,1]]")
        .isRefusedWith("transitions.0 must add up to 1");
    Cli.run("solve two-retailers --set regimes=[]").isRefusedWith("from 2 to 8");
    Cli.run("solve two-retailers --set limit.rounds=2")
        .isRefusedWith("limit.rounds is not enough alone");
  }
}
