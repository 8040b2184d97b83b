package echelon.internal.learn;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.nn.Weights;

/** Maps each observation entry from its declared bounds to the range from -1 to 1. */
final class InputScaling {
  private final float[] scale;
  private final float[] shift;

  InputScaling(AgentSpec agent) {
    int size = agent.observations().size();
    scale = new float[size];
    shift = new float[size];
    for (int i = 0; i < size; i++) {
      Feature feature = agent.observations().get(i);
      double span = feature.max() - feature.min();
      scale[i] = span == 0 ? 0 : (float) (2 / span);
      shift[i] = (float) (-scale[i] * (feature.min() + span / 2));
    }
  }

  void apply(float[] observation, float[] target, int at) {
    for (int i = 0; i < scale.length; i++) {
      target[at + i] = observation[i] * scale[i] + shift[i];
    }
  }

  /** The same network for unscaled observations. */
  Weights foldInto(Weights weights) {
    return weights.withInputScaling(scale, shift);
  }
}
