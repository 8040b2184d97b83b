package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.play.Moments;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.BaseStock;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference values are from an independent implementation. */
class MovingDemandTest {
  private static String shop(int leadTime, String demand) {
    return "lost-sales --set firms.0.shortage=backlog --set links.0.leadTime="
        + leadTime
        + " --set firms.0.demand="
        + demand.replace('\'', '"');
  }

  private static String regimes(int leadTime, double stay, boolean seen) {
    return shop(
        leadTime,
        "{'kind':'markov','regimes':[{'kind':'poisson','mean':2},{'kind':'poisson','mean':10}],'transitions':[[%s,%s],[%2$s,%1$s]],'seen':%s}"
            .formatted(stay, 1 - stay, seen));
  }

  private static String ar1(int leadTime, double rho) {
    return shop(leadTime, "{'kind':'ar1','mean':200,'sd':10,'rho':" + rho + "}");
  }

  private static Benchmarks benchmarks(String scenario) {
    return new Benchmarks(Scenarios.open(scenario), Deadline.NONE, Optional.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0|0.8|4.4508|4, 14|8.6124", "2|0.95|11.6632|12, 36|19.5045"})
  void regimesAreSolvedAndTheirPoliciesPlayAtThoseValues(
      int leadTime, double stay, double optimum, String levels, double steady) {
    Benchmarks benchmarks = benchmarks(regimes(leadTime, stay, true));
    assertThat(benchmarks.get(Benchmark.TEAM_OPTIMUM).detail()).endsWith(levels);
    Map.of(Benchmark.TEAM_OPTIMUM, optimum, BaseStock.NAME, steady)
        .forEach(
            (name, value) -> {
              Benchmark solved = benchmarks.get(name);
              assertThat(solved.method()).isEqualTo(Method.EXACT);
              assertThat(-solved.total()).isCloseTo(value, within(5e-5));
              Scenario scenario = benchmarks.scenario();
              Estimate played =
                  new EpisodeRunner(
                          scenario.newEnvironment(), scenario.scoring(), List.of(solved.policy(0)))
                      .simulate(1500, 1)
                      .total();
              assertThat(played.mean()).isCloseTo(solved.total(), within(4 * played.stderr()));
            });
  }

  /** The busy regime is about to end, so its level lies below its own newsvendor level of 14. */
  @Tag("slow")
  @Test
  void aLevelAllowsForDemandThatIsAboutToFall() {
    String dying =
        "{'kind':'markov','regimes':[{'kind':'uniform','min':0,'max':1},{'kind':'poisson','mean':10}],'transitions':[[0.95,0.05],[0.9,0.1]],'seen':true}";
    Benchmarks benchmarks = benchmarks(shop(0, dying));
    Scenario scenario = benchmarks.scenario();
    AgentSpec agent = scenario.agents().get(0);
    IntFunction<Double> played =
        busy -> {
          Policy policy =
              (seen, action) ->
                  action[0] =
                      (int)
                          Math.max(
                              0,
                              (seen[agent.indexOf("regime-2")] == 1 ? busy : 1)
                                  - seen[agent.indexOf("position")]);
          return new EpisodeRunner(scenario.newEnvironment(), scenario.scoring(), List.of(policy))
              .simulate(600, 1)
              .total()
              .mean();
        };
    int best =
        IntStream.rangeClosed(7, 14).boxed().max(Comparator.comparing(played::apply)).orElseThrow();
    assertThat(best).isLessThan(14);
    assertThat(benchmarks.get(Benchmark.TEAM_OPTIMUM).detail()).endsWith("1, " + best);
  }

  @Tag("slow")
  @Test
  void aHiddenRegimeIsNotObservedAndGivesOnlyABound() {
    Benchmarks hidden = benchmarks(regimes(2, 0.95, false));
    assertThat(hidden.scenario().agents().get(0).observations())
        .noneMatch(feature -> feature.name().contains("regime"));
    Benchmark bound = hidden.get(Benchmark.TEAM_OPTIMUM);
    assertThat(bound.method()).isEqualTo(Method.BOUNDED);
    assertThat(bound.interval().orElseThrow().lower()).isCloseTo(11.6632, within(5e-5));
    assertThat(bound.interval().orElseThrow().upper())
        .as("the forecast beats a steady level")
        .isLessThan(19);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.5, 44.093", "0.7, 51.723", "0.9, 60.678"})
  void theBoundForAr1DemandIsNearlyReached(double rho, double bound) {
    Interval range = benchmarks(ar1(2, rho)).get(Benchmark.TEAM_OPTIMUM).interval().orElseThrow();
    assertThat(range.lower()).isCloseTo(bound, within(5e-4));
    assertThat(range.upper()).isGreaterThan(bound).isLessThan(1.005 * bound);
  }

  @Test
  void thereIsNoBoundWhereDemandIsOftenCutAtZero() {
    Benchmarks low = benchmarks(ar1(2, 0.9) + " --set firms.0.demand.mean=20");
    assertThat(low.find(Benchmark.TEAM_OPTIMUM)).isEmpty();
    assertThat(low.whyMissing(Benchmark.TEAM_OPTIMUM)).contains("well above 0");
  }

  @Test
  void episodesStartInTheStationaryDistribution() {
    Environment environment = Scenarios.open(ar1(0, 0.8)).newEnvironment();
    int demand = environment.infoNames().indexOf("demand");
    SimpleRegression pairs = new SimpleRegression();
    Moments first = new Moments();
    for (int seed = 0; seed < 20_000; seed++) {
      environment.reset(seed);
      double one = environment.step(environment.newActions()).info()[demand];
      first.add(one);
      pairs.addData(one, environment.step(environment.newActions()).info()[demand]);
    }
    assertThat(first.mean()).isCloseTo(200, within(0.5));
    assertThat(Math.sqrt(first.variance())).isCloseTo(10 / 0.6, within(0.4));
    assertThat(pairs.getSlope()).isCloseTo(0.8, within(0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "transitions=[[1,0],[0,1]]|reach each other",
        "transitions=[[0.5,0.4],[0,1]]|add up to 1",
        "transitions=[[1]]|2 rows of 2",
        "knownAhead=1|regime that is seen"
      })
  void aBadChainIsRefused(String change, String message) {
    Cli.run("solve", regimes(0, 0.8, true), "--set firms.0.demand." + change)
        .isRefusedWith(message);
  }

  static Stream<String> solved() {
    return Stream.of(regimes(0, 0.8, true), regimes(2, 0.95, true), ar1(2, 0.9));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("solved")
  void theGradientLearnerComesWithinOnePercent(String scenario, @TempDir Path run) {
    Cli trained = Cli.ok("train", scenario, "--days 3000000 --json --out", run);
    assertThat(trained.number("learned", "gap")).isLessThan(0.01);
    assertThat(trained.number("calibrated", "gap")).isGreaterThan(0.5);
  }
}
