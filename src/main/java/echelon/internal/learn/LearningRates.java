package echelon.internal.learn;

import echelon.internal.io.Default;
import echelon.internal.io.Range;

/**
 * Adam's step sizes.
 *
 * @param finalShare both rates fall in a straight line to this share of themselves over the run
 */
public record LearningRates(
    @Default("0.0005") @Range double actor,
    @Default("0.0015") @Range double critic,
    @Default("0") @Range(max = 1) double finalShare) {

  double actorAt(double progress) {
    return actor * share(progress);
  }

  double criticAt(double progress) {
    return critic * share(progress);
  }

  private double share(double progress) {
    return 1 + (finalShare - 1) * progress;
  }
}
