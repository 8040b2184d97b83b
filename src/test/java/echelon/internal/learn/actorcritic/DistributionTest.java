package echelon.internal.learn.actorcritic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.Noise;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.policy.Orders;
import echelon.internal.nn.Matrix;
import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionTest {
  private static final AgentSpec AGENT =
      new AgentSpec(
          "a",
          List.of(new Feature("stock", 0, 20)),
          List.of(ActionHead.order("order", 6, "stock")));
  private static final float[][] VALUES = {{1}, {-2}, {0.5f}, {3}, {0}, {-1}, {2}};
  private static final int CHOSEN = 2;

  private static Distribution distribution(Orders orders, float[] outputs) {
    Distribution distribution =
        orders == Orders.QUANTITY
            ? new ChoiceDistribution(AGENT.actions().get(0), 0, 1)
            : new LevelDistribution(AGENT, 0, 0, 1);
    Matrix matrix = new Matrix(1, outputs.length);
    matrix.setRow(0, outputs, 0);
    Batch batch = new Batch(AGENT, 1);
    batch.stocks(0)[0] = 2;
    distribution.set(matrix, batch, 1);
    return distribution;
  }

  /** The three terms that SAC and PPO use, from the probabilities alone. */
  private static double loss(Distribution distribution) {
    double loss = -0.7 * distribution.logProbability(0, CHOSEN);
    for (int choice = 0; choice < VALUES.length; choice++) {
      double log = distribution.logProbability(0, choice);
      loss += Math.exp(log) * (0.3 * log - 0.5 * VALUES[choice][0]);
    }
    return loss;
  }

  @ParameterizedTest
  @EnumSource(Orders.class)
  void theGradientIsTheNumericalOne(Orders orders) {
    float[] outputs = {0.4f, -1, 0.2f, 1.5f, 0, -0.3f, 0.9f};
    Distribution distribution = distribution(orders, outputs);
    float[] means = new float[1];
    distribution.expect(VALUES, 1, means);
    distribution.rewardEntropy(0.3f, 1);
    distribution.rewardExpectation(0.5f, VALUES, means, 1);
    distribution.rewardLikelihood(new float[] {0.7f}, new int[] {CHOSEN}, 1);
    Matrix gradient = new Matrix(1, outputs.length);
    distribution.descend(gradient, 1, 0, 0);
    for (int output = 0; output < outputs.length; output++) {
      float[] up = outputs.clone();
      float[] down = outputs.clone();
      up[output] += 0.01f;
      down[output] -= 0.01f;
      double numerical = (loss(distribution(orders, up)) - loss(distribution(orders, down))) / 0.02;
      assertThat((double) gradient.get(0, output)).isCloseTo(numerical, within(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource(Orders.class)
  void samplesFollowTheProbabilities(Orders orders) {
    Distribution distribution =
        distribution(orders, new float[] {0.4f, -1, 0.2f, 1.5f, 0, -0.3f, 0.9f});
    RandomStream random = new RandomStream(3);
    double[] shares = new double[VALUES.length];
    for (int draw = 0; draw < 100_000; draw++) {
      shares[distribution.sample(0, random)] += 1e-5;
    }
    double[] expected =
        IntStream.range(0, shares.length)
            .mapToDouble(choice -> Math.exp(distribution.logProbability(0, choice)))
            .toArray();
    assertThat(shares).containsExactly(expected, within(0.006));
  }

  /** Levels are 4 + 2 * output, and the stock is 2. */
  private static LogisticDistribution logistic(float output) {
    Calibration calibration =
        new Calibration(
            List.of(4.0),
            List.of(new Calibration.Input(0, 1)),
            List.of(2.0),
            Optional.empty(),
            0,
            1,
            1,
            List.of());
    LogisticDistribution distribution =
        new LogisticDistribution(AGENT, 0, 0, 1, calibration, new Noise(0.8, 0.8));
    Matrix matrix = new Matrix(1, 1);
    matrix.set(0, 0, output);
    Batch batch = new Batch(AGENT, 1);
    batch.stocks(0)[0] = 2;
    distribution.set(matrix, batch, 1);
    return distribution;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 6})
  void aLogisticOrderIsDrawnByItsProbabilityAndHasTheNumericalGradient(int order) {
    LogisticDistribution distribution = logistic(0.3f);
    RandomStream random = new RandomStream(3);
    double share =
        IntStream.range(0, 100_000).filter(draw -> distribution.sample(0, random) == order).count()
            / 1e5;
    distribution.rewardEntropy(1, 1);
    distribution.rewardLikelihood(new float[] {1}, new int[] {order}, 1);
    Matrix gradient = new Matrix(1, 1);
    distribution.descend(gradient, 1, 0, 0);

    assertThat(share).isCloseTo(Math.exp(distribution.logProbability(0, order)), within(0.005));
    assertThat(gradient.get(0, 0))
        .isCloseTo(
            (logistic(0.29f).logProbability(0, order) - logistic(0.31f).logProbability(0, order))
                / 0.02f,
            within(1e-3f));
  }
}
