package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.Reliance;
import echelon.internal.eval.Scorer;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.internal.store.PolicyMapping;
import echelon.spi.Indicator;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  private static final int FACTORY = 0;
  private static final int RETAILER = 1;

  private static float seen(Environment environment, Step step, int agent, String name) {
    return step.observation(agent)[environment.agents().get(agent).indexOf(name)];
  }

  private static double info(Environment environment, Step step, String name) {
    return step.info()[environment.infoNames().indexOf(name)];
  }

  @Test
  void demandIsKnownAheadAndReportsArriveOnTime() {
    Environment game =
        Scenarios.open("forecast-game --set firms.1.demand.0.knownAhead=3 --set channels.0.delay=2")
            .newEnvironment();
    Random random = new Random(1);
    List<Float> forecasts = new ArrayList<>();
    List<Float> reports = new ArrayList<>();
    Step step = game.reset(4);
    for (int period = 0; !step.done(); period++) {
      float today = seen(game, step, RETAILER, "known-0");
      forecasts.add(seen(game, step, RETAILER, "forecast"));
      int speaks = random.nextInt(2);
      int bias = random.nextInt(21) - 10;
      reports.add(speaks * Math.max(2, Math.min(forecasts.get(period) + bias, 12)));
      assertThat(seen(game, step, FACTORY, "retailer.forecast"))
          .isEqualTo(period < 2 ? 0 : reports.get(period - 2));
      assertThat(seen(game, step, FACTORY, "retailer.forecast.heard"))
          .isEqualTo(period < 2 ? 0 : Math.signum(reports.get(period - 2)));
      assertThat(seen(game, step, RETAILER, "netPosition")).isEqualTo(-today);

      step = game.step(new int[][] {{0}, {0, speaks, bias + 10}});

      assertThat(info(game, step, "retailer.demand")).isEqualTo(today);
      assertThat(period < 3 ? 0 : today - forecasts.get(period - 3)).isBetween(0f, 6f);
    }
  }

  @Test
  void unreliableSupplyIsCancelledAndNotOwed() {
    Environment rivals = Scenarios.open("rival-factories --set periods=2000").newEnvironment();
    double shipped = 0;
    for (Step step = rivals.reset(0); !step.done(); ) {
      step = rivals.step(new int[][] {{5, 0, 0}, {0, 0, 0}, {0, 0}});
      shipped += info(rivals, step, "east.shipped");
      assertThat((double) seen(rivals, step, 0, "onOrder"))
          .isEqualTo(info(rivals, step, "east.inTransit"));
    }
    assertThat(shipped / 2000).isCloseTo(0.6 * 5, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({
    "team-truth, 16.5714, 22.8571",
    "team-silent, 11.4091, 21.1364",
    "selfish-truth, 17.4857, 21.4286",
    "selfish-inflated, 0.2519, 24.3506",
    "selfish-ignored, 12.9455, 18.1818"
  })
  void theForecastGamesRulesHaveTheirValues(String rule, double factory, double retailer) {
    List<Double> rewards =
        new Benchmarks(Scenarios.open("forecast-game"), Deadline.NONE).get(rule).rewards();

    assertThat(rewards.get(FACTORY)).isCloseTo(factory, within(5e-5));
    assertThat(rewards.get(RETAILER)).isCloseTo(retailer, within(5e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"strategic", "mixed", "truth", "none"})
  void simulationAgreesWithThemUnderAContract(String mode) {
    Scenario scenario =
        Scenarios.open(
            "forecast-game --set channels.0.penalty=0.4 --set channels.0.messageCost=0.7 --set"
                + " firms.0.holdingCost=0.5 --set firms.1.shortageCost=2 --set sharing="
                + mode);
    Benchmarks benchmarks = new Benchmarks(scenario, Deadline.NONE);
    List<String> rules =
        scenario.benchmarkNames().stream()
            .filter(name -> name.matches("selfish.*|team-(truth|silent)"))
            .toList();

    assertThat(rules)
        .hasSizeGreaterThan(1)
        .allSatisfy(
            rule -> NetworkSolverTest.assertSimulationAgrees(scenario, benchmarks.get(rule)));
  }

  private static Map<String, Double> figures(String rule) {
    Benchmarks benchmarks = new Benchmarks(Scenarios.open("forecast-game"), Deadline.NONE);
    JointPolicy assigned =
        JointPolicy.of(new PolicyMapping(benchmarks), Map.of(FACTORY, rule, RETAILER, rule));
    return Stream.concat(
            new Scorer(benchmarks, Optional.of(500), 0, 1).simulate(assigned).indicators().stream(),
            Reliance.of(benchmarks.scenario(), assigned, 500, 0).stream())
        .collect(
            Collectors.toMap(
                figure -> figure.key().replace("retailerForecast", ""), Indicator::value));
  }

  @Test
  void honestyAndRelianceAreMeasured() {
    Map<String, Double> honest = figures("selfish-truth");
    Map<String, Double> inflated = figures("selfish-inflated");

    assertThat(honest)
        .containsEntry("Truthful", 1.0)
        .containsEntry("Bias", 0.0)
        .containsEntry("Said3", 5.0)
        .containsEntry("retailerInflation", 0.0);
    assertThat(honest.get("Information")).isCloseTo(Math.log(11) / Math.log(2), within(0.01));
    // The mean distance between two draws from 11 values is 40 / 11.
    assertThat(honest.get("OrderChange")).isCloseTo(40.0 / 11, within(0.1));
    assertThat(honest.get("ReceiverLoss")).isGreaterThan(17.4857 - 12.9455);
    assertThat(inflated).containsEntry("OrderChange", 0.0).containsEntry("TotalLoss", 0.0);
    assertThat(inflated.get("Information")).isCloseTo(0, within(1e-9));
    assertThat(inflated.get("Lying")).isCloseTo(10.0 / 11, within(0.01));
    assertThat(inflated.get("Bias")).isCloseTo(5, within(0.1));
    assertThat(figures("selfish-ignored")).containsEntry("Silent", 1.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "forecast-game --set channels.0.delay=0|needs a delay of at least 1",
        "beer-game --set channels.0.about=forecast|has a knownAhead",
        "forecast-game --set firms.1.demand.0.knownAhed=1|knownAhed",
        "beer-game --set links.1.supply={\"kind\":\"poisson\",\"mean\":1}|is for a link from"
            + " outside"
      })
  void whatCannotBeKnownOrToldIsRefused(String arguments, String message) {
    Cli.run("solve", arguments).isRefusedWith(message);
  }
}
