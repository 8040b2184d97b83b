package echelon.internal.learn.calibration;

import echelon.core.AgentSpec;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.OrderForm;
import echelon.spi.Default;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The scales of one agent's problem, as a {@link Calibrator} measured them.
 *
 * @param constants the best constant policy, in the order of {@code OutputLayout}
 * @param inputs of each observation
 * @param orderSpreads for each head, the unit in which its level moves
 * @param horizon the days over which an action goes on changing the agent's reward
 * @param longestEpisode in days
 * @param forms how the constant policy turns levels into orders; none for plain levels
 */
public record Calibration(
    List<Double> constants,
    List<Input> inputs,
    List<Double> orderSpreads,
    Optional<Clock> clock,
    double meanReward,
    int horizon,
    int longestEpisode,
    @Default("[]") List<OrderForm> forms) {

  private static final int[] RAMP_DAYS = {1, 2, 3, 4, 6, 9, 13, 19, 28, 42};

  /** The agent with each order on the position that was found best. */
  public AgentSpec applyTo(AgentSpec agent) {
    return LevelRule.onStocksOf(agent, forms);
  }

  /** The constant policy that was found. */
  public TrainedPolicy policy(AgentSpec agent, LearnerSettings learner) {
    return rule(agent, learner).policy();
  }

  public LevelRule rule(AgentSpec agent, LearnerSettings learner) {
    return LevelRule.of(agent, learner, constants, forms);
  }

  /** An input is (observation - mean) / spread. A spread of 0 makes it 0. */
  public record Input(double mean, double spread) {}

  /** An observation that moves by {@code tick} every day, and is {@code last} on the last. */
  public record Clock(int input, double tick, double last) {}

  /** A ReLU unit on the clock. */
  public record Ramp(int input, float weight, float bias) {}

  /**
   * If there is a clock, units that rise over the last 1, 2, 3, ... days. Stock should be run down
   * then, and a smooth input shows that too faintly.
   */
  public List<Ramp> ramps() {
    return clock.stream()
        .flatMap(
            own ->
                Arrays.stream(RAMP_DAYS)
                    .filter(days -> days < longestEpisode)
                    .mapToObj(days -> ramp(own, days)))
        .toList();
  }

  private Ramp ramp(Clock own, double days) {
    // Like the other inputs, a ramp has a mean square of 1 over the episode.
    double slope = Math.sqrt(6 * longestEpisode / (days * (days + 1) * (2 * days + 1)));
    return new Ramp(
        own.input(),
        (float) (slope / own.tick()),
        (float) (slope * (days - own.last() / own.tick())));
  }

  /**
   * A reward less the usual one, which keeps undiscounted values small. An episode that ends early
   * is charged for the days that it misses, so that every return falls by the same amount.
   *
   * @param day how many days of the episode have been played
   */
  public double centred(double reward, int day, boolean terminated) {
    return reward - meanReward * (terminated ? 1 + Math.max(0, longestEpisode - day) : 1);
  }
}
