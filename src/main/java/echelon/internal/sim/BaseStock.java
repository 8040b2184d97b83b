package echelon.internal.sim;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Policy;
import java.util.Arrays;
import java.util.List;

/**
 * Orders up to {@code level}, as far as the order limit allows.
 *
 * @param stockInput where the observation has the stock
 * @param otherChoices what any further action head always chooses
 */
public record BaseStock(int level, int maxOrder, int stockInput, int otherChoices)
    implements Policy {
  public static final String NAME = "base-stock";

  /** The rule for agents whose first action is an order. */
  public static Rule rule(List<AgentSpec> agents, int otherChoices) {
    return new Rule(
        NAME,
        "LEVEL",
        (agent, level) -> {
          ActionHead order = agents.get(agent).actions().get(0);
          int stock = agents.get(agent).indexOf(order.stock().orElseThrow());
          return new BaseStock(level, order.choices() - 1, stock, otherChoices);
        });
  }

  public int order(int stock) {
    return Math.max(0, Math.min(level - stock, maxOrder));
  }

  @Override
  public void act(float[] observation, int[] action) {
    action[0] = order((int) observation[stockInput]);
    Arrays.fill(action, 1, action.length, otherChoices);
  }
}
