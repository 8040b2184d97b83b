package echelon.internal.sim;

import echelon.core.ActionHead;
import echelon.internal.play.OpenLoop;
import java.util.List;

/** Orders a fixed amount on the first head and on every other order head; other heads choose 0. */
public record ConstantOrder(List<ActionHead> heads, int order) implements OpenLoop {
  @Override
  public void act(float[] observation, int[] action) {
    for (int i = 0; i < heads.size(); i++) {
      ActionHead head = heads.get(i);
      action[i] = i == 0 || head.stock().isPresent() ? Math.min(order, head.choices() - 1) : 0;
    }
  }
}
