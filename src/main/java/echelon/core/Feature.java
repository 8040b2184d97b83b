package echelon.core;

/**
 * One named entry of an observation or of the state, with inclusive bounds that it never leaves.
 */
public record Feature(String name, double min, double max) {
  public Feature {
    if (!(Double.isFinite(min) && Double.isFinite(max) && min <= max)) {
      throw new IllegalArgumentException(name + " needs finite bounds with min <= max");
    }
  }
}
