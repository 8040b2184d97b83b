package echelon.internal.learn;

import echelon.internal.json.Tagged;
import echelon.internal.nn.Architecture;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.List;

/**
 * Policy optimisation by the simulator's gradient.
 *
 * @param hidden how many ReLU units the network has beside its linear term
 * @param episodes how many each step plays, rounded up to whole batches
 * @param periods how many an episode of the long run scores, unless its lead times or warm-up need
 *     more
 * @param learningRate Adam's longest step, in spreads of the agent's orders; it falls to 0 along a
 *     cosine
 * @param shareParameters whether agents that differ in name alone train one network
 */
@Tagged.As("gradient")
public record GradientSettings(
    @Default("6000000") @Range(min = 1, max = MAX_DAYS) long days,
    @Default("16") @Range(max = 512) int hidden,
    @Default("32") @Range(min = 1, max = 4096) int episodes,
    @Default("60") @Range(min = 1, max = 100_000) int periods,
    @Default("0.03") @Range(max = 100) double learningRate,
    @Default("false") boolean shareParameters,
    @Default("0") @Range(max = MAX_MEMORY) int memory,
    @Default("{}") OnHistory history)
    implements LearnerSettings {
  /**
   * What differs where demand is a history.
   *
   * @param hidden the width of each layer
   * @param windows how many each step plays, counted for each learning firm
   * @param weightDecay the share of each weight that a step takes off, for each unit of the
   *     learning rate
   * @param shareParameters whether cooperating firms that differ in their sales alone train one
   *     network
   */
  public record OnHistory(
      @Default("[32, 32]") @Range(min = 1, max = 512) List<Integer> hidden,
      @Default("128") @Range(min = 1, max = 4096) int windows,
      @Default("0.005") @Range(max = 100) double learningRate,
      @Default("2") @Range(max = 100) double weightDecay,
      @Default("true") boolean shareParameters) {
    public OnHistory {
      if (hidden.size() > Architecture.MAX_HIDDEN_LAYERS) {
        throw new InvalidFieldException(
            "hidden", "may have at most " + Architecture.MAX_HIDDEN_LAYERS + " layers");
      }
    }
  }

  public static final List<String> DIAGNOSTICS = List.of("gradientNorm", "learningRate");

  @Override
  public Loop loop() {
    return Loop.GRADIENTS;
  }

  @Override
  public boolean startsFromAnyRule() {
    return true;
  }

  @Override
  public boolean calibrate() {
    return true;
  }

  @Override
  public String describe() {
    return LearnerSettings.super.describe() + " (simulator's gradient)";
  }

  @Override
  public List<String> diagnostics() {
    return DIAGNOSTICS;
  }
}
