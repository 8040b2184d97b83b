package echelon.internal.nn;

import static echelon.internal.nn.ShallowKernel.TILE;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a network forward on {@link #LANES} inputs at once, one in each SIMD lane. Unlike an {@link
 * Mlp} it needs almost no padding, which suits very small networks. Not thread-safe.
 */
public final class LaneMlp {
  public static final int LANES = Matrix.LANES;

  final Kernels kernels;
  final Architecture architecture;

  /** Whether there is a single hidden ReLU layer, for which the {@link ShallowKernel} is faster. */
  final boolean shallow;

  /** The index in {@link #tiles} of each of the architecture's parameters. */
  final int[] places;

  final float[] tiles;
  final float[][] weights;
  private final float[][] biases;

  /** The input and each layer's output, indexed {@code unit * LANES + lane}. */
  final float[][] layers;

  private final float[] outputs;
  private final float[] zeros;

  public LaneMlp(Architecture architecture) {
    this(architecture, Kernels.best());
  }

  LaneMlp(Architecture architecture, Kernels kernels) {
    this.kernels = kernels;
    this.architecture = architecture;
    int depth = architecture.layers();
    shallow =
        kernels instanceof ShallowKernel
            && depth == 2
            && architecture.activation() == Activation.RELU;
    layers = new float[depth + 1][];
    Arrays.setAll(layers, i -> new float[LANES * size(i)]);
    outputs = layers[depth];
    zeros = outputs.clone();
    weights = new float[shallow ? 0 : depth][];
    Arrays.setAll(weights, i -> new float[size(i) * size(i + 1)]);
    biases =
        Arrays.stream(layers, 1, weights.length + 1).map(float[]::clone).toArray(float[][]::new);
    places = shallow ? places(size(0), size(1), size(2)) : new int[0];
    tiles = new float[shallow ? places[places.length - 1] + 1 : 0];
  }

  private int size(int layer) {
    return layer == 0 ? architecture.inputs() : architecture.outputsOf(layer - 1);
  }

  private static int[] places(int inputs, int units, int outputs) {
    int firstOutput = TILE * (inputs + 1);
    int tile = firstOutput + (TILE + 1) * outputs;
    IntUnaryOperator column = unit -> unit / TILE * tile + unit % TILE;
    int last = (units - 1) / TILE * tile;
    return Stream.of(
            IntStream.range(0, units * inputs)
                .map(i -> column.applyAsInt(i / inputs) + i % inputs * TILE),
            IntStream.range(0, units).map(unit -> column.applyAsInt(unit) + inputs * TILE),
            IntStream.range(0, units * outputs)
                .map(i -> column.applyAsInt(i % units) + firstOutput + i / units * (TILE + 1)),
            IntStream.range(0, outputs).map(i -> last + firstOutput + i * (TILE + 1) + TILE))
        .flatMapToInt(some -> some)
        .toArray();
  }

  /** Loads weights, which must have this network's architecture. */
  public void load(Weights source) {
    float[] values = source.values();
    for (int i = 0; i < places.length; i++) {
      tiles[places[i]] = values[i];
    }
    for (int layer = 0, at = 0; layer < weights.length; layer++) {
      System.arraycopy(values, at, weights[layer], 0, weights[layer].length);
      at += weights[layer].length;
      for (int lane = 0; lane < biases[layer].length; lane += LANES) {
        Arrays.fill(biases[layer], lane, lane + LANES, values[at++]);
      }
    }
  }

  /**
   * Takes inputs that are indexed {@code from + input * LANES + lane}. Returns the outputs, indexed
   * {@code output * LANES + lane} and valid until the next call.
   */
  public float[] forward(float[] inputs, int from) {
    // The vector code does not check its indexes.
    Objects.checkFromIndexSize(from, layers[0].length, inputs.length);
    if (shallow) {
      ((ShallowKernel) kernels)
          .shallow(tiles, inputs, from, from + layers[0].length, zeros, outputs);
      return outputs;
    }
    System.arraycopy(inputs, from, layers[0], 0, layers[0].length);
    for (int layer = 0; layer < weights.length; layer++) {
      int depth = layers[layer].length / LANES;
      float[] out = layers[layer + 1];
      kernels.multiply(
          weights[layer], depth, 1, layers[layer], out, out.length / LANES, depth, LANES);
      kernels.activate(
          out, biases[layer], 1, layer < weights.length - 1 ? architecture.activation() : null);
    }
    return outputs;
  }

  /**
   * Writes the orders that raise the stocks to the levels in one output, as {@link
   * Kernels#orderUpTo} does.
   */
  public void orderUpTo(int output, float[] stocks, int stock, int most, float[] orders, int row) {
    kernels.orderUpTo(outputs, output * LANES, stocks, stock, most, orders, row * LANES);
  }
}
