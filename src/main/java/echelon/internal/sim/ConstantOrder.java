package echelon.internal.sim;

import echelon.core.ActionHead;
import echelon.core.Policy;
import java.util.List;

/** Plays one number on an agent's first head and on each further order, and 0 on the others. */
public record ConstantOrder(List<ActionHead> heads, int order) implements Policy {
  @Override
  public void act(float[] observation, int[] action) {
    for (int i = 0; i < heads.size(); i++) {
      ActionHead head = heads.get(i);
      action[i] = i == 0 || head.stock().isPresent() ? Math.min(order, head.choices() - 1) : 0;
    }
  }
}
