package echelon.internal.benchmark;

import echelon.core.Scoring;

/**
 * A proven limit on the total reward of a whole class of policies.
 *
 * @param policies the class, in words that follow "no"
 */
public record Bound(double reward, String policies) {
  /** Its name in JSON and in studies. */
  public static String key(Scoring scoring) {
    return scoring.measure() == Scoring.Measure.COST ? "lowerBound" : "upperBound";
  }
}
