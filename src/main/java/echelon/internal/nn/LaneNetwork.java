package echelon.internal.nn;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs a network forward on {@link #LANES} inputs at once, one in each SIMD lane. Unlike a {@link
 * Network} it pads no layer and copies no weights, which suits very small networks whose weights
 * keep changing. Serves one thread.
 */
public final class LaneNetwork {
  public static final int LANES = Matrix.LANES;

  private final Kernels kernels;
  private final int[] offsets;
  private final Activation activation;

  /** The input and each layer's output, indexed {@code unit * LANES + lane}. */
  private final float[][] layers;

  public LaneNetwork(Architecture architecture) {
    this(architecture, Kernels.best());
  }

  LaneNetwork(Architecture architecture, Kernels kernels) {
    this.kernels = kernels;
    activation = architecture.activation();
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
  public float[] forward(Weights weights) {
    for (int layer = 0; layer < offsets.length; layer++) {
      kernels.dense(
          weights.values(),
          offsets[layer],
          layers[layer],
          layers[layer + 1],
          layer < offsets.length - 1 ? activation : null);
    }
    return layers[offsets.length];
  }
}
