package echelon.internal.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;

/**
 * A sales file in a few numbers, to which a first scenario is sized.
 *
 * @param distributions by the name of its store, the JSON of each demand distribution
 * @param peak the 99.9% quantile of demand, at the busiest store
 */
public record DemandSummary(
    Map<String, String> distributions, double mean, double variance, int peak, int heldOut) {
  /** The distribution, if there is only one store. */
  public String distribution() {
    return distributions.values().iterator().next();
  }

  /** An episode's length: the usual one, or less if that would not fit into the held-out days. */
  public int days(int usual) {
    return heldOut > 0 ? Math.min(usual, heldOut) : usual;
  }

  /** To five digits, as a scenario would have it. */
  public static double rounded(double value) {
    return new BigDecimal(value, new MathContext(5)).doubleValue();
  }
}
