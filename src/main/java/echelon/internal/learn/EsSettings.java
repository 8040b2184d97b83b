package echelon.internal.learn;

import echelon.internal.json.Tagged;
import echelon.spi.Default;
import echelon.spi.Range;
import java.util.List;

/**
 * Evolution strategies.
 *
 * @param hidden how many ReLU units the network has beside its linear term
 * @param generations about how many updates the days are divided into
 * @param pairs mirrored pairs of candidates in a generation
 * @param noise how far a candidate's level strays, in spreads of the agent's orders
 * @param stepSize the first step, in units of the noise; it falls in a straight line to 0
 * @param momentum the share of each step that is carried into the next
 * @param shareParameters whether agents that differ in name alone train one network
 */
@Tagged.As("es")
public record EsSettings(
    @Default("160000000") @Range(min = 1, max = MAX_DAYS) long days,
    @Default("12") @Range(max = 512) int hidden,
    @Default("2000") @Range(min = 1, max = 1e9) int generations,
    @Default("32") @Range(min = 1, max = 4096) int pairs,
    @Default("{start: 0.3, end: 0.05}") Noise noise,
    @Default("1.2") @Range(max = 100) double stepSize,
    @Default("0.8") @Range(max = 0.999) double momentum,
    @Default("false") boolean shareParameters,
    @Default("0") @Range(max = MAX_MEMORY) int memory)
    implements LearnerSettings {

  public static final List<String> DIAGNOSTICS = List.of("return", "noise");

  @Override
  public Loop loop() {
    return Loop.EPISODES;
  }

  @Override
  public boolean startsFromAnyRule() {
    return true;
  }

  @Override
  public int mostThreads(int learners) {
    return 2 * pairs;
  }

  @Override
  public boolean calibrate() {
    return true;
  }

  @Override
  public List<String> diagnostics() {
    return DIAGNOSTICS;
  }
}
