package echelon.core;

import java.util.Optional;

/**
 * One decision an agent makes each step: a whole number from 0 to {@code choices - 1}.
 *
 * @param stock if the decision is an order, the name of the observation that holds the stock it
 *     adds to; learners may then think in order-up-to levels
 * @param kind what the numbers mean, which learners and rules may rely on
 */
public record ActionHead(String name, int choices, Optional<String> stock, Kind kind) {
  /** What a decision's numbers stand for. */
  public enum Kind {
    /** Unrelated options, or an ordinary order. */
    PLAIN,
    /**
     * An order with a fixed cost whenever it is above 0, so small orders may not be worth placing.
     */
    SETUP_COST,
    /** What to tell others: 0 is silence, 1 is the truth, and any further choices are lies. */
    MESSAGE,
    /**
     * What to add to a reported figure: the middle choice adds nothing, and each next one a unit
     * more.
     */
    BIAS
  }

  public ActionHead {
    if (choices < 1) {
      throw new IllegalArgumentException(name + " needs at least one choice");
    }
  }

  public ActionHead(String name, int choices, Optional<String> stock) {
    this(name, choices, stock, Kind.PLAIN);
  }

  /** The choice that tells the truth; 0 if the decision is no message or bias. */
  public int honestChoice() {
    return switch (kind) {
      case PLAIN, SETUP_COST -> 0;
      case MESSAGE -> 1;
      case BIAS -> choices / 2;
    };
  }

  /** A pick among {@code choices} options. */
  public static ActionHead choice(String name, int choices) {
    return new ActionHead(name, choices, Optional.empty());
  }

  /**
   * An order of 0 to {@code maxOrder} units for the stock observed under the name {@code stock}.
   */
  public static ActionHead order(String name, int maxOrder, String stock) {
    return new ActionHead(name, maxOrder + 1, Optional.of(stock));
  }
}
