package echelon.internal.models.factoryretailer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.scenario.Scenario;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainEnvironmentTest {
  private static final Environment USUAL = Scenarios.open("low-demand").newEnvironment();
  private static final String ALWAYS_THREE =
      "low-demand --set demand={\"kind\":\"table\",\"probabilities\":[0,0,0,1]}";

  private static double info(Step step, String name) {
    return step.info()[USUAL.infoNames().indexOf(name)];
  }

  @ParameterizedTest
  @CsvSource({"baseline, -61.8, -278.4", "collaborative, -111.8, -278.4", "team, -340.2, -340.2"})
  void aDayWorkedOnPaper(String reward, double retailerReward, double factoryReward) {
    Environment environment =
        Scenarios.open(
                ALWAYS_THREE
                    + " --set retailer.capacity=14 --set retailer.initialStock=10 --set reward="
                    + reward)
            .newEnvironment();
    environment.reset(0);
    // The factory has 10 + 2 for an order of 17: ships 12, is 5 short. The retailer sells 3 of 22,
    // keeps 14 and discards 5.
    Step step = environment.step(new int[][] {{17}, {2}});
    double retailer = 6 * 3 - 6 * 12 - 0.2 * 14 - 1 * 5;
    double factory = 6 * 12 - 0.2 * 2 - 70 * 5;
    assertThat(step.scores()).containsExactly(new double[] {retailer, factory}, within(1e-9));
    assertThat(step.rewards())
        .containsExactly(new double[] {retailerReward, factoryReward}, within(1e-9));
    assertThat(step.observation(0)).containsExactly(14, 5, 0, 1, 3, 0, 0, 1, 0);
    assertThat(step.observation(1)).containsExactly(0, 0, 5, 1, 17, 0, 0);
    assertThat(environment.step(new int[][] {{1}, {9}}).observation(1))
        .containsExactly(8, 0, 0, 2, 1, 17, 0);
  }

  @Test
  void theCollaborativeFactoryPaysForTheRetailersStockout() {
    Environment environment =
        Scenarios.open(ALWAYS_THREE + " --set retailer.initialStock=1 --set reward=collaborative")
            .newEnvironment();
    environment.reset(0);
    Step step = environment.step(new int[][] {{0}, {0}});
    assertThat(step.scores()[1] - step.rewards()[1]).isCloseTo(20 * 2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"6, 0, 0, 10", "0, 0, 0, 4", "null, 0, 0, 30", "2, 20, 0, 3", "6, 3, 3, 30"})
  void anEpisodeEndsPastTheStockoutLimit(
      String limit, int retailerOrder, int factoryOrder, int days) {
    Environment environment =
        Scenarios.open(ALWAYS_THREE + " --set maxStockoutDays=" + limit).newEnvironment();
    Step step = environment.reset(0);
    while (!step.done()) {
      step = environment.step(new int[][] {{retailerOrder}, {factoryOrder}});
    }
    assertThat(step.observation(0)[USUAL.agents().get(0).indexOf("day")]).isEqualTo(days);
    assertThat(step.terminated()).isTrue();
  }

  @Test
  void stockAndMoneyAreConserved() {
    EpisodeRunner runner =
        Scenarios.random(Scenarios.open("high-demand --set factory.capacity=15"));
    for (long seed = 0; seed < 100; seed++) {
      double[] held = {20};
      runner.play(
          seed,
          step -> {
            double stock = info(step, "retailerStock") + info(step, "factoryStock");
            double discarded = info(step, "retailerOverflow") + info(step, "factoryOverflow");
            assertThat(stock)
                .isEqualTo(held[0] + info(step, "factoryOrder") - info(step, "sold") - discarded);
            held[0] = stock;
            double outside =
                6 * info(step, "sold")
                    - 0.2 * info(step, "factoryOrder")
                    - 0.2 * stock
                    - discarded
                    - 140 * info(step, "retailerStockout")
                    - 70 * info(step, "factoryStockout");
            assertThat(step.scores()[0] + step.scores()[1]).isCloseTo(outside, within(1e-9));
          });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "none, -1, 0, 0, 0, 0",
    "truth, -1, 1, 1, 12, 1",
    "mixed, 0, 0, 0, 0, 0",
    "mixed, 1, 0, 1, 12, 1",
    "strategic, 0, 0, 0, 0, 0",
    "strategic, 1, 0, 1, 12, 1",
    "strategic, 2, 0, 1, 0, 2",
    "strategic, 14, 0, 1, 12, 1",
    "strategic, 61, 0, 1, 59, 2"
  })
  void theRetailerHearsWhatTheModeSays(
      String mode, int choice, int heardAtReset, int heard, int message, int speech) {
    Environment environment = Scenarios.open("low-demand --set sharing=" + mode).newEnvironment();
    assertThat(environment.reset(0).observation(0)).endsWith(heardAtReset, 10 * heardAtReset);
    Step step =
        environment.step(new int[][] {{1}, choice < 0 ? new int[] {3} : new int[] {3, choice}});
    assertThat(step.observation(0)).endsWith(heard, message);
    assertThat(info(step, "speech")).isEqualTo(speech);
  }

  @Test
  void liesAreUniformUpToTheCapacity() {
    int[] counts = new int[4];
    Scenario scenario =
        Scenarios.open(
            "low-demand --set sharing=lie --set factory.capacity=3 --set factory.initialStock=0"
                + " --set maxStockoutDays=null");
    Scenarios.random(scenario).simulate(400, 0, step -> counts[(int) info(step, "said")]++);
    for (int count : counts) {
      assertThat(count).isCloseTo(3000, within(200));
    }
  }

  @Test
  void demandDependsOnTheSeedAlone() {
    List<Double> underLies = new ArrayList<>();
    List<Double> underSilence = new ArrayList<>();
    String base = "high-demand --set maxStockoutDays=null --set sharing=";
    Scenarios.random(Scenarios.open(base + "mixed"))
        .play(5, step -> underLies.add(info(step, "demand")));
    Policy idle = (observation, action) -> action[0] = 0;
    Scenario silent = Scenarios.open(base + "none");
    new EpisodeRunner(silent.newEnvironment(), silent.scoring(), List.of(idle, idle))
        .play(5, step -> underSilence.add(info(step, "demand")));
    assertThat(underLies).hasSize(30).isEqualTo(underSilence);
  }
}
