package echelon.internal.data;

/**
 * A demand file in a few numbers, to which a first scenario is sized.
 *
 * @param distribution the JSON of the demand distribution that reads it
 * @param peak what demand stays within on all but a day in a thousand
 */
public record DemandSummary(
    String distribution, double mean, double variance, int peak, int heldOut) {
  /** An episode's length: the usual one, or less if that would not fit into the held-out days. */
  public int days(int usual) {
    return heldOut > 0 ? Math.min(usual, heldOut) : usual;
  }
}
