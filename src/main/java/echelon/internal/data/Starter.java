package echelon.internal.data;

import java.util.List;
import java.util.function.Function;

/** A first scenario for a model: a bundled one, and the changes that fit it to a user's demand. */
public record Starter(String bundled, Function<Sizing, List<String>> changes) {
  /**
   * A demand file in a few numbers.
   *
   * @param law the JSON of the demand law that reads it
   * @param peak what demand stays within on all but a day in a thousand
   */
  public record Sizing(String law, double mean, double variance, int peak, int heldOut) {
    /** An episode's length: the usual one, or less if that would not fit into the held-out days. */
    public int days(int usual) {
      return heldOut > 0 ? Math.min(usual, heldOut) : usual;
    }
  }
}
