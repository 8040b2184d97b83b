package echelon.internal.learn;

import echelon.spi.Range;

/** The size of exploration noise, which shrinks geometrically from start to end over a run. */
public record Noise(
    @Range(min = 1e-6, max = 100) double start, @Range(min = 1e-6, max = 100) double end) {
  public double at(double progress) {
    return start * StrictMath.pow(end / start, progress);
  }
}
