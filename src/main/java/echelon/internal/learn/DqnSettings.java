package echelon.internal.learn;

import echelon.internal.json.Tagged;
import echelon.internal.learn.policy.Orders;
import echelon.internal.nn.Activation;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.List;

/**
 * RL4J's DQN.
 *
 * @param rewardScale rewards are multiplied by this, to bring them near 1
 * @param targetInterval updates between two copies to the target network
 * @param explorationShare the share of the run over which random actions fall to {@code
 *     finalEpsilon}
 */
@Tagged.As("dqn")
public record DqnSettings(
    @Default("10000") @Range(min = 1, max = MAX_DAYS) long days,
    @Default("[32, 32]") @Range(min = 1, max = 2048) List<Integer> hidden,
    @Default("relu") Activation activation,
    @Default("order-up-to") Orders orders,
    @Default("0.002") @Range double learningRate,
    @Default("0.9") @Range(max = 1) double gamma,
    @Default("0.02") @Range double rewardScale,
    @Default("32") @Range(min = 1, max = 16_384) int batchSize,
    @Default("10000") @Range(min = 1, max = 5e6) int replayCapacity,
    @Default("100") @Range(min = 1) int targetInterval,
    @Default("true") boolean doubleDqn,
    @Default("0.5") @Range(max = 1) double explorationShare,
    @Default("0.05") @Range(max = 1) double finalEpsilon)
    implements LearnerSettings {
  public DqnSettings {
    MlpSettings.requireFewLayers(hidden);
    if (replayCapacity < batchSize) {
      throw new InvalidFieldException("replayCapacity", "must be at least the batch size");
    }
  }

  @Override
  public Loop loop() {
    return Loop.RL4J;
  }
}
