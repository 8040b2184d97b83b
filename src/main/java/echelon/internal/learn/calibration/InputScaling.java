package echelon.internal.learn.calibration;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.nn.Weights;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Brings each entry of an observation to a size of about 1. */
public final class InputScaling {
  private final float[] scale;
  private final float[] shift;

  /** From its declared bounds to the range from -1 to 1. */
  public InputScaling(AgentSpec agent) {
    this(agent.observations().stream().map(InputScaling::bounds).toList());
  }

  /** By the mean and spread that were seen. */
  public InputScaling(Calibration calibration) {
    this(calibration.inputs());
  }

  /**
   * The same, but no spread counts as less than that of the orders, unless the input's bounds are
   * narrower. A quantity that hardly moved would otherwise get such a gain that the orders
   * oscillate once it does move.
   */
  static InputScaling withLimitedGain(AgentSpec agent, Calibration calibration) {
    double orders = Collections.min(calibration.orderSpreads());
    List<Calibration.Input> inputs = new ArrayList<>();
    for (Calibration.Input input : calibration.inputs()) {
      double least = Math.min(orders, bounds(agent.observations().get(inputs.size())).spread());
      inputs.add(
          input.spread() == 0
              ? input
              : new Calibration.Input(input.mean(), Math.max(input.spread(), least)));
    }
    return new InputScaling(inputs);
  }

  /** By a given mean and spread for each. */
  public InputScaling(List<Calibration.Input> inputs) {
    scale = new float[inputs.size()];
    shift = new float[inputs.size()];
    for (int i = 0; i < scale.length; i++) {
      Calibration.Input input = inputs.get(i);
      scale[i] = input.spread() == 0 ? 0 : (float) (1 / input.spread());
      shift[i] = (float) (-scale[i] * input.mean());
    }
  }

  private static Calibration.Input bounds(Feature feature) {
    double half = (feature.max() - feature.min()) / 2;
    return new Calibration.Input(feature.min() + half, half);
  }

  public float scale(int input) {
    return scale[input];
  }

  public float shift(int input) {
    return shift[input];
  }

  public void apply(float[] observation, float[] target, int at) {
    for (int i = 0; i < scale.length; i++) {
      target[at + i] = observation[i] * scale[i] + shift[i];
    }
  }

  /** The same network for unscaled observations. */
  public Weights foldInto(Weights weights) {
    return weights.withInputScaling(scale, shift);
  }
}
