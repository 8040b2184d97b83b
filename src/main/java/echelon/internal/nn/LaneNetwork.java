package echelon.internal.nn;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs a network forward on {@link #LANES} inputs at once, one in each SIMD lane. Unlike a {@link
 * Network} it pads no layer, which suits very small networks. Serves one thread.
 */
public final class LaneNetwork {
  public static final int LANES = Matrix.LANES;

  private final Kernels kernels;
  private final int[] offsets;
  private final float[] parameters;
  private final Activation activation;

  /** The input and each layer's output, indexed {@code unit * LANES + lane}. */
  private final float[][] layers;

  public LaneNetwork(Architecture architecture) {
    this(architecture, Kernels.best());
  }

  LaneNetwork(Architecture architecture, Kernels kernels) {
    this.kernels = kernels;
    activation = architecture.activation();
    parameters = new float[architecture.parameters()];
    offsets = IntStream.range(0, architecture.layers()).map(architecture::offsetOf).toArray();
    layers = new float[offsets.length + 1][];
    Arrays.setAll(
        layers,
        i -> new float[LANES * (i == 0 ? architecture.inputs() : architecture.outputsOf(i - 1))]);
  }

  /** Where the caller writes the inputs, indexed {@code input * LANES + lane}. */
  public float[] inputs() {
    return layers[0];
  }

  /** Writes the orders that raise an input to an output, as {@link Kernels#orderUpTo} does. */
  public void orderUpTo(int output, int input, int most, float[] orders, int row) {
    kernels.orderUpTo(
        layers[offsets.length],
        output * LANES,
        layers[0],
        input * LANES,
        most,
        orders,
        row * LANES);
  }

  /** Returns the outputs, indexed {@code output * LANES + lane} and valid until the next call. */
  public float[] forward() {
    for (int layer = 0; layer < offsets.length; layer++) {
      kernels.dense(
          parameters,
          offsets[layer],
          layers[layer],
          layers[layer + 1],
          layer < offsets.length - 1 ? activation : null);
    }
    return layers[offsets.length];
  }

  /** Takes weights of its architecture, each layer's transposed. */
  public void load(Weights weights) {
    float[] values = weights.values();
    for (int layer = 0; layer < offsets.length; layer++) {
      int at = offsets[layer];
      int inputs = layers[layer].length / LANES;
      int units = layers[layer + 1].length / LANES;
      for (int unit = 0; unit < units; unit++) {
        for (int input = 0; input < inputs; input++) {
          parameters[at + input * units + unit] = values[at + unit * inputs + input];
        }
      }
      System.arraycopy(values, at + inputs * units, parameters, at + inputs * units, units);
    }
  }
}
