package echelon.internal.learn;

import echelon.internal.json.Tagged;
import echelon.spi.Default;
import echelon.spi.Range;
import java.util.Optional;

/**
 * Soft actor-critic.
 *
 * @param calibrate whether levels, scales and the horizon are measured first
 * @param groupSize how many environments meet the same demand
 * @param orderNoise the exploration of a calibrated level, in spreads of the agent's orders
 * @param gamma the discount for each day
 * @param stockCredit the share of its worth at which stock is credited; see {@code RewardShaper}
 * @param subtractLuck whether rewards are cleared of {@code ExogenousReward}
 * @param warmUpDays days played before the first update
 * @param updatesPerDay gradient steps for each day played
 * @param maxUpdates if the days would give more gradient steps, these are spread over them
 * @param environments how many episodes are played side by side
 * @param tau how far the target critics move to the critics in each step
 * @param twin how the two critics' values are combined
 * @param messageDays the fewest days in a calibrated target, for an agent that sends messages
 */
@Tagged.As("sac")
public record SacSettings(
    @Default("60000") @Range(min = 1, max = MAX_DAYS) long days,
    @Default("false") boolean calibrate,
    @Default("1") @Range(min = 1, max = 64) int groupSize,
    @Default("{start: 0.3, end: 0.08}") Noise orderNoise,
    @Default("{}") MlpSettings network,
    @Default("{actor: 0.0003, critic: 0.0015, finalShare: 0}") LearningRates learningRate,
    @Default("{start: 0.5, end: 0.06, initialTemperature: 0.3, tuningRate: 0.003}")
        EntropySettings entropy,
    @Default("0.7") @Range(max = 1) double gamma,
    @Default("0.9") @Range(max = 1) double stockCredit,
    @Default("true") boolean subtractLuck,
    @Default("64") @Range(min = 1, max = 16_384) int batchSize,
    @Default("1000") @Range(min = 1, max = 1e9) int warmUpDays,
    @Default("1") @Range(max = 100) double updatesPerDay,
    @Default("null") @Range(min = 1) Optional<Long> maxUpdates,
    @Default("1") @Range(min = 1, max = 4096) int environments,
    @Default("0.01") @Range(max = 1) double tau,
    @Default("mean") Twin twin,
    @Default("{}") ReplaySettings replay,
    @Default("0") @Range(max = MAX_MEMORY) int memory,
    @Default("1") @Range(min = 1, max = 256) int messageDays)
    implements ActorCriticSettings {

  /** How two critics' values become one. */
  public enum Twin {
    /** The usual guard against overestimation. */
    MIN,
    /** Unbiased where noisy rewards make the critics differ. */
    MEAN;

    public float combine(float first, float second) {
      return this == MIN ? Math.min(first, second) : (first + second) / 2;
    }
  }

  /**
   * The replay buffer.
   *
   * @param capacity how many of the latest days are kept
   * @param prioritised whether days are drawn by the size of their last error, or uniformly
   * @param alpha the exponent that turns an error into a priority
   * @param beta the exponent of the weights that undo the bias of prioritised draws
   * @param epsilon added to each error, so that no day is left out for good
   */
  public record ReplaySettings(
      @Default("6000") @Range(min = 1, max = 5e6) int capacity,
      @Default("false") boolean prioritised,
      @Default("0.6") @Range(max = 1) double alpha,
      @Default("0.4") @Range(max = 1) double beta,
      @Default("1e-6") @Range(min = 1e-12) double epsilon) {}

  /** Spreads the same number of updates over the longer run. */
  @Override
  public LearnerSettings stretchedTo(long longer) {
    double pace = updatesPerDay * ((double) days / (double) longer);
    return new SacSettings(
        longer,
        calibrate,
        groupSize,
        orderNoise,
        network,
        learningRate,
        entropy,
        gamma,
        stockCredit,
        subtractLuck,
        batchSize,
        warmUpDays,
        pace,
        maxUpdates,
        environments,
        tau,
        twin,
        replay,
        memory,
        messageDays);
  }
}
