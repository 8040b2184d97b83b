package echelon.core;

import java.util.Optional;

/**
 * One decision an agent makes each step: a whole number from 0 to {@code choices - 1}.
 *
 * @param stock if the decision is an order, the name of the observation that holds the stock it
 *     adds to; learners may then think in order-up-to levels
 * @param setupCost whether every order above 0 costs a fixed sum; learners may then hold back small
 *     ones
 */
public record ActionHead(String name, int choices, Optional<String> stock, boolean setupCost) {
  public ActionHead {
    if (choices < 1) {
      throw new IllegalArgumentException(name + " needs at least one choice");
    }
  }

  public ActionHead(String name, int choices, Optional<String> stock) {
    this(name, choices, stock, false);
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
