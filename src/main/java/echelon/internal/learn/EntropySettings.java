package echelon.internal.learn;

import echelon.spi.Range;

/**
 * How much a learner explores. Each head's temperature is tuned so that its entropy follows a
 * target.
 *
 * @param start the target at the start of the run, as a share of the largest possible entropy
 * @param end the target at the end; it falls with the square root of progress, fast at first
 * @param initialTemperature the weight of entropy in the loss before any tuning
 * @param tuningRate the most that one gradient step changes the temperature's logarithm; 0 fixes it
 */
public record EntropySettings(
    @Range(max = 1) double start,
    @Range(max = 1) double end,
    @Range(min = 1e-5, max = 100) double initialTemperature,
    @Range(max = 1) double tuningRate) {

  public double target(double progress, int choices) {
    return (start + (end - start) * Math.sqrt(progress)) * Math.log(choices);
  }
}
