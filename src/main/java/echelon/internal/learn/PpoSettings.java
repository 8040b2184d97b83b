package echelon.internal.learn;

import echelon.internal.json.Tagged;
import echelon.spi.Default;
import echelon.spi.Range;

/**
 * Proximal policy optimisation.
 *
 * @param calibrate whether levels, scales and the horizon are measured first
 * @param groupSize how many environments meet the same demand
 * @param orderNoise the exploration of a calibrated level, in spreads of the agent's orders
 * @param gamma the discount for each day
 * @param stockCredit the share of its worth at which stock is credited; see {@code RewardShaper}
 * @param orderGate whether to order at all is a decision of its own; see {@code OrderGates}
 * @param environments how many episodes are played side by side
 * @param rolloutDays days collected, over all environments, for each round of learning
 * @param epochs passes over each rollout
 * @param lambda how far advantages rely on later rewards rather than on the critic
 * @param clip how far a round may change an action's probability, as a share
 * @param centralCritic whether the critic is shown the true state; see {@code CriticStates}
 */
@Tagged.As("ppo")
public record PpoSettings(
    @Default("16000000") @Range(min = 1, max = MAX_DAYS) long days,
    @Default("false") boolean calibrate,
    @Default("1") @Range(min = 1, max = 64) int groupSize,
    @Default("{start: 0.3, end: 0.08}") Noise orderNoise,
    @Default("{}") MlpSettings network,
    @Default("{actor: 0.001, critic: 0.001, finalShare: 0}") LearningRates learningRate,
    @Default("{start: 0.3, end: 0.015, initialTemperature: 0.1, tuningRate: 0.01}")
        EntropySettings entropy,
    @Default("0.8") @Range(max = 1) double gamma,
    @Default("0.85") @Range(max = 1) double stockCredit,
    @Default("true") boolean orderGate,
    @Default("512") @Range(min = 1, max = 16_384) int batchSize,
    @Default("128") @Range(min = 1, max = 4096) int environments,
    @Default("4096") @Range(min = 2, max = 5e6) int rolloutDays,
    @Default("1") @Range(min = 1, max = 100) int epochs,
    @Default("0.3") @Range(max = 1) double lambda,
    @Default("0.2") @Range(max = 10) double clip,
    @Default("0") @Range(max = MAX_MEMORY) int memory,
    @Default("false") boolean centralCritic)
    implements ActorCriticSettings {

  @Override
  public String describe() {
    return ActorCriticSettings.super.describe() + (centralCritic ? " (centralised critic)" : "");
  }
}
