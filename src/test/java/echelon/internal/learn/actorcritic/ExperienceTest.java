package echelon.internal.learn.actorcritic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.SacSettings.ReplaySettings;
import echelon.internal.learn.calibration.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperienceTest {
  private static final AgentSpec AGENT =
      new AgentSpec(
          "a",
          List.of(new Feature("stock", 0, 9), new Feature("sold", 0, 9)),
          List.of(ActionHead.order("order", 4, "stock")));

  private static final Task TASK = new Task(AGENT, 100, 2, 1, Optional.empty(), 0);

  private static Calibration calibration(double meanReward, int horizon) {
    Calibration.Input input = new Calibration.Input(0, 1);
    return new Calibration(
        List.of(4.0),
        List.of(input, input),
        List.of(1.0),
        Optional.empty(),
        meanReward,
        horizon,
        10,
        List.of());
  }

  @Test
  void errorsCountInFullWithinTheHorizonAndAreComparedWithinTheGroup() {
    Task task = new Task(AGENT, 100, 2, 2, Optional.of(calibration(0, 2)), 0);
    Rollout rollout = new Rollout(task, 8);
    float[] rewards = {1, 0, 2, 0, 4, 0, 8, 1};
    for (int row = 0; row < rewards.length; row++) {
      rollout.add(row % 2, rewards[row], new float[2], false, false);
    }
    RewardShaper shaper = new RewardShaper(task, 0);
    shaper.fitOnce(rollout.data, 8);

    rollout.computeAdvantages(shaper, 1, 0.5);

    float unit = shaper.reward(rollout.data, 0);
    assertThat(rollout.surplus(0) / unit).isCloseTo(1 + 2 + 4 / 2f + 8 / 4f, within(1e-5f));
    assertThat(rollout.advantages[0] / unit).isCloseTo(7 - 1 / 4f, within(1e-5f));
    assertThat(rollout.advantages[6]).as("the rollout ends within its horizon").isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 10})
  void centringLowersEveryReturnAlikeHoweverEarlyItsEpisodeEnds(int length) {
    Calibration calibration = calibration(3, 1);

    double centred =
        IntStream.rangeClosed(1, length)
            .mapToDouble(day -> calibration.centred(5, day, day == length))
            .sum();

    assertThat(centred).isEqualTo(5 * length - 3 * 10);
  }

  @Test
  void advantagesStopAtATrueEndAndBootstrapAtACut() {
    Rollout rollout = new Rollout(TASK, 5);
    float[] next = new float[2];
    rollout.add(0, 1, next, false, false);
    rollout.add(1, -1, next, false, true);
    rollout.add(0, 1, next, true, false);
    rollout.add(1, 1, next, false, false);
    rollout.add(0, -1, next, false, false);
    System.arraycopy(new float[] {1, 2, 3, 4, 5}, 0, rollout.values, 0, 5);
    Arrays.fill(rollout.valuesAfter, 10);
    RewardShaper unchanged = new RewardShaper(TASK, 0);
    unchanged.fitOnce(rollout.data, 5);
    rollout.computeAdvantages(unchanged, 0.9, 0.5);
    float ended = 1 - 3;
    assertThat(rollout.advantages)
        .containsExactly(
            new float[] {
              1 + 0.9f * 3 - 1 + 0.45f * ended, -1 + 9 - 2, ended, 1 + 9 - 4, -1 + 9 - 5
            },
            within(1e-6f));
  }

  @Test
  void prioritisedDrawsFollowTheErrorsAndTheWeightsUndoThem() {
    ReplaySampler sampler = new ReplaySampler(new ReplaySettings(5, true, 0.5, 1, 1e-12), 5, 1);
    for (int row = 0; row < 3; row++) {
      sampler.added(row);
      sampler.reportError(row, Math.pow(row + 1, 2));
    }
    int[] rows = new int[6_000];
    float[] weights = new float[rows.length];
    sampler.draw(3, 1, rows, weights);
    double[] counts = new double[3];
    double[] weighted = new double[3];
    for (int i = 0; i < rows.length; i++) {
      counts[rows[i]]++;
      weighted[rows[i]] += weights[i];
    }
    assertThat(counts).containsExactly(new double[] {1000, 2000, 3000}, within(2.0));
    assertThat(weighted).containsExactly(new double[] {1000, 1000, 1000}, within(2.0));
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "5, 0"})
  void stockIsWorthItsCostIfTheRewardCanBeExplained(double noise, double worth) {
    Experience data = new Experience(TASK, 500);
    Random random = new Random(1);
    for (int row = 0; row < 500; row++) {
      int stock = random.nextInt(5);
      int order = random.nextInt(5);
      int sold = Math.min(stock + order, random.nextInt(6));
      int left = stock + order - sold;
      data.before.set(row, new float[] {stock, 0});
      data.setAction(row, new int[] {order});
      data.setOutcome(
          row,
          10 * sold - 3 * order - 0.5 * left + noise * random.nextGaussian(),
          new float[] {left, sold},
          false);
    }
    RewardShaper shaper = new RewardShaper(TASK, 1);
    shaper.fitOnce(data, 500);
    assertThat(shaper.worth(0)).isCloseTo(worth, within(0.01));
  }
}
