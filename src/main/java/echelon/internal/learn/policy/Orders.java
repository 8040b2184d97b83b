package echelon.internal.learn.policy;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import java.util.Optional;

/** How a network's outputs stand for an order. The environment always receives the quantity. */
public enum Orders {
  /** The outputs score each quantity. */
  QUANTITY,
  /** The outputs name a level, and the order is what raises the stock to it. */
  ORDER_UP_TO;

  /**
   * Whether a calibrated learner names a number for this action, and does not score each choice.
   */
  public boolean namesNumber(ActionHead action) {
    return action.kind() == ActionHead.Kind.BIAS
        || (this == ORDER_UP_TO && action.stock().isPresent());
  }

  /** Which observation is subtracted from the network's answer for this action, if any. */
  public Optional<Integer> stockInput(AgentSpec agent, ActionHead action) {
    return this == ORDER_UP_TO ? action.stock().map(agent::indexOf) : Optional.empty();
  }
}
