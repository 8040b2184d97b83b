package echelon.internal.learn;

import echelon.spi.Range;

/**
 * Adam's step sizes.
 *
 * @param finalShare both rates fall in a straight line to this share of themselves over the run
 */
record LearningRates(@Range double actor, @Range double critic, @Range(max = 1) double finalShare) {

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
