package echelon.internal.models.factoryretailer;

import echelon.core.Sight;
import echelon.core.Step;
import java.util.Arrays;

/**
 * The goods on their way to a node, which it shows in a step. With no lead time it holds nothing.
 */
final class Pipeline {
  /** By the days until they arrive. Floats hold any order exactly, and are shown as they are. */
  private final float[] due;

  private final float[] observation;
  private final float[] state;
  private final int inObservation;
  private final int inState;
  private int total;

  Pipeline(ChainSettings settings, int agent, Step step) {
    due = new float[settings.firm(agent).leadTime()];
    observation = step.observation(agent);
    state = step.state();
    inObservation = Layout.pipeline(settings, agent, Sight.OWN);
    inState = Layout.pipeline(settings, agent, Sight.STATE);
  }

  void clear() {
    Arrays.fill(due, 0);
    total = 0;
  }

  /** Takes what is sent today, and returns what arrives today. */
  int pass(int sent) {
    if (due.length == 0) {
      return sent;
    }
    float moving = sent;
    for (int days = due.length - 1; days >= 0; days--) {
      float ahead = due[days];
      due[days] = moving;
      show(Layout.DUE + days, moving);
      moving = ahead;
    }
    total += sent - (int) moving;
    return (int) moving;
  }

  /** Shows the entries that include the node's stock. */
  void showWith(int stock) {
    if (due.length > 0) {
      show(Layout.ON_HAND, stock + (int) due[0]);
      show(Layout.POSITION, stock + total);
    }
  }

  private void show(int entry, float value) {
    observation[inObservation + entry] = value;
    state[inState + entry] = value;
  }
}
