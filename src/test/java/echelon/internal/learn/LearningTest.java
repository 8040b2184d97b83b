package echelon.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.learn.actorcritic.OnlineLearner;
import echelon.internal.learn.actorcritic.Task;
import echelon.internal.learn.policy.TrainedPolicy;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearningTest {
  /** A cue, and two heads that must each answer it. The first pays only on the following day. */
  private static final AgentSpec AGENT =
      new AgentSpec(
          "a",
          List.of(
              new Feature("stock", 0, 2), new Feature("cue", 0, 1), new Feature("closeness", 0, 1)),
          List.of(ActionHead.order("order", 8, "stock"), ActionHead.choice("word", 3)));

  private static OnlineLearner learner(String settings, String overrides) {
    Node node = Node.parse("bare", "{\"algorithm\": \"" + settings + "\"}");
    for (String override : overrides.split(" ")) {
      node = node.with(new Change(override, "test"));
    }
    return OnlineLearner.of(
        (ActorCriticSettings) LearnerSettings.read(node),
        new Task(AGENT, 1, 1, 1, Optional.empty(), 0),
        1);
  }

  private static TrainedPolicy train(OnlineLearner learner, int days) {
    Random random = new Random(2);
    float[][] seen = {{0, 0, 0}};
    int[][] action = new int[1][2];
    for (int day = 1; day <= days; day++) {
      learner.act(seen, 1, action);
      float[] now = seen[0];
      double reward = now[2] + (action[0][1] == 2 * now[1] ? 1 : 0);
      seen[0] =
          new float[] {
            random.nextInt(3),
            random.nextInt(2),
            1 / (1 + Math.abs(now[0] + action[0][0] - 3 - 2 * now[1]))
          };
      learner.observe(0, reward, seen[0], false, day % 20 == 0);
      if (learner.due()) {
        learner.update((double) day / days);
      }
    }
    return learner.policy();
  }

  @ParameterizedTest
  @CsvSource({
    "sac, 8000, warmUpDays=200 learningRate.actor=0.002",
    "sac, 8000, warmUpDays=200 learningRate.actor=0.002 replay.prioritised=true twin=min"
        + " network.orders=quantity network.activation=tanh",
    "ppo, 150000, rolloutDays=512 batchSize=128 learningRate.actor=0.003"
  })
  void learnsTheKnownBestAnswer(String settings, int days, String overrides) {
    Policy policy = train(learner(settings, overrides), days).player();
    int[] action = new int[2];
    for (int stock = 0; stock < 3; stock++) {
      for (int cue = 0; cue < 2; cue++) {
        policy.act(new float[] {stock, cue, 1}, action);
        assertThat(action).containsExactly(3 + 2 * cue - stock, 2 * cue);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"sac, warmUpDays=100 updatesPerDay=0.2", "ppo, rolloutDays=64 batchSize=16"})
  void bothBackendsLearnTheSameWeights(String settings, String overrides) {
    float[] start = learner(settings, overrides).policy().weights().values();
    float[] fused = train(learner(settings, overrides), 300).weights().values();
    float[] reference =
        train(learner(settings, overrides + " network.backend=dl4j"), 300).weights().values();
    assertThat(fused).containsExactly(reference, within(1e-4f));
    assertThat(
            IntStream.range(0, start.length)
                .mapToDouble(i -> Math.abs(fused[i] - start[i]))
                .max()
                .orElseThrow())
        .isGreaterThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"es", "dqn", "sac-uncalibrated", "ppo-uncalibrated"})
  void theBundledSettingsSpellOutTheDefaults(String name) {
    LearnerSettings bundled = LearnerSettings.read(Bundled.SETTINGS.open(name));

    assertThat(bundled)
        .isEqualTo(
            LearnerSettings.read(
                Node.parse("bare", "{\"algorithm\": \"" + bundled.algorithm() + "\"}")));
  }
}
