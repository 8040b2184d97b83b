package echelon.internal.nn;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The backward pass of a {@link LaneMlp}. It sums the weights' gradient over lanes and calls. Not
 * thread-safe.
 */
public final class LaneBackpropagation {
  private static final int LANES = Matrix.LANES;

  private final LaneMlp network;

  /** Those of the input and of each hidden layer. */
  private final float[][] adjoints;

  /** In the order of the weights, or in partial sums by tile for a {@link ShallowKernel}. */
  private final float[] gradient;

  /** A network that does not learn is spared most of the work. */
  private boolean learns;

  /**
   * For each layer of a network that is not shallow, its weights' gradient with a padded row for
   * each input.
   */
  private final float[][] byInput;

  private final float[] turned;
  private final float[] product;

  public LaneBackpropagation(LaneMlp network) {
    this.network = network;
    adjoints =
        Arrays.stream(network.layers, 0, network.architecture.layers())
            .map(float[]::clone)
            .toArray(float[][]::new);
    gradient =
        new float
            [network.shallow
                ? network.tiles.length * ShallowKernel.PARTS
                : network.architecture.parameters()];
    Architecture shape = network.architecture;
    byInput = new float[network.weights.length][];
    Arrays.setAll(
        byInput, layer -> new float[shape.inputsOf(layer) * padded(shape.outputsOf(layer))]);
    turned =
        new float
            [LANES
                * IntStream.range(0, byInput.length)
                    .map(layer -> padded(shape.outputsOf(layer)))
                    .max()
                    .orElse(0)];
    product = new float[Arrays.stream(byInput).mapToInt(sums -> sums.length).max().orElse(0)];
  }

  /** Starts a new sum of the weights' gradient. */
  public void clear() {
    learns = true;
    Arrays.fill(gradient, 0);
    for (float[] sums : byInput) {
      Arrays.fill(sums, 0);
    }
  }

  /**
   * Takes the inputs of a forward pass and the adjoints of its outputs. Returns those of the
   * inputs, valid until the next call.
   */
  public float[] backward(float[] inputs, float[] outputAdjoints) {
    // The vector code does not check its indexes.
    if (inputs.length != adjoints[0].length
        || outputAdjoints.length != network.layers[adjoints.length].length) {
      throw new IllegalArgumentException("the arrays do not fit " + network.architecture);
    }
    if (network.shallow) {
      Arrays.fill(adjoints[0], 0);
      ((ShallowKernel) network.kernels)
          .shallowBackward(network.tiles, inputs, outputAdjoints, adjoints[0], gradient);
      return adjoints[0];
    }
    network.forward(inputs, 0);
    float[] above = outputAdjoints;
    for (int layer = adjoints.length - 1; layer >= 0; layer--) {
      if (learns) {
        addGradient(layer, above);
      }
      int units = adjoints[layer].length / LANES;
      network.kernels.multiply(
          network.weights[layer],
          1,
          units,
          above,
          adjoints[layer],
          units,
          above.length / LANES,
          LANES);
      above = adjoints[layer];
      if (layer > 0) {
        network.kernels.chain(
            above, network.layers[layer], above.length, network.architecture.activation());
      }
    }
    return above;
  }

  /**
   * The product kernel runs along its second factor's rows, so the adjoints are turned to have a
   * row for each lane.
   */
  private void addGradient(int layer, float[] above) {
    float[] below = network.layers[layer];
    int inputs = below.length / LANES;
    int units = above.length / LANES;
    int width = padded(units);
    int bias = network.architecture.offsetOf(layer) + inputs * units;
    for (int unit = 0; unit < units; unit++) {
      float sum = 0;
      for (int lane = 0; lane < LANES; lane++) {
        turned[lane * width + unit] = above[unit * LANES + lane];
        sum += above[unit * LANES + lane];
      }
      gradient[bias + unit] += sum;
    }
    network.kernels.multiply(below, LANES, 1, turned, product, inputs, LANES, width);
    float[] sums = byInput[layer];
    for (int i = 0; i < sums.length; i++) {
      sums[i] += product[i];
    }
  }

  private static int padded(int units) {
    return (units + LANES - 1) / LANES * LANES;
  }

  /** Writes the sum since the last {@link #clear}, in the order of the weights. */
  public void gradient(float[] into) {
    if (!network.shallow) {
      System.arraycopy(gradient, 0, into, 0, gradient.length);
    }
    for (int layer = 0; layer < byInput.length; layer++) {
      int inputs = network.architecture.inputsOf(layer);
      int width = byInput[layer].length / inputs;
      int first = network.architecture.offsetOf(layer);
      for (int i = 0; i < network.weights[layer].length; i++) {
        into[first + i] = byInput[layer][i % inputs * width + i / inputs];
      }
    }
    for (int i = 0; i < network.places.length; i++) {
      int first = network.places[i] * ShallowKernel.PARTS;
      float sum = 0;
      for (int part = 0; part < ShallowKernel.PARTS; part++) {
        sum += gradient[first + part];
      }
      into[i] = sum;
    }
  }
}
