package echelon.internal.models.factoryretailer;

import echelon.core.Policy;
import java.util.Arrays;

/** Orders up to {@code level}, as far as the order limit allows. A factory tells the truth. */
record BaseStock(int level, int maxOrder) implements Policy {
  int order(int stock) {
    return Math.max(0, Math.min(level - stock, maxOrder));
  }

  @Override
  public void act(float[] observation, int[] action) {
    orderTruthfully(order((int) observation[Layout.STOCK]), action);
  }

  /** Fills an action with an order and, if the agent chooses its message, the truth. */
  static void orderTruthfully(int order, int[] action) {
    action[0] = order;
    Arrays.fill(action, 1, action.length, Speech.TRUTH.code());
  }
}
