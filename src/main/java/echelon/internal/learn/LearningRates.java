package echelon.internal.learn;

import echelon.spi.Range;

/**
 * Adam's step sizes.
 *
 * @param finalShare both rates fall in a straight line to this share of themselves over the run
 */
public record LearningRates(
    @Range double actor, @Range double critic, @Range(max = 1) double finalShare) {

  public double actorAt(double progress) {
    return actor * share(progress);
  }

  public double criticAt(double progress) {
    return critic * share(progress);
  }

  private double share(double progress) {
    return 1 + (finalShare - 1) * progress;
  }
}
