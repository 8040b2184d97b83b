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
    action[0] = order((int) observation[Layout.STOCK]);
    Arrays.fill(action, 1, action.length, Speech.TRUTH.code());
  }
}
