package echelon.internal.nn;

import java.util.Arrays;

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
  }

  /** Starts a new sum of the weights' gradient. */
  public void clear() {
    learns = true;
    Arrays.fill(gradient, 0);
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

  private void addGradient(int layer, float[] above) {
    float[] below = network.layers[layer];
    int weight = network.architecture.offsetOf(layer);
    int bias = weight + network.weights[layer].length;
    for (int unit = 0; unit < above.length; unit += LANES, bias++) {
      for (int input = 0; input < below.length; input += LANES, weight++) {
        float sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
          sum += above[unit + lane] * below[input + lane];
        }
        gradient[weight] += sum;
      }
      for (int lane = 0; lane < LANES; lane++) {
        gradient[bias] += above[unit + lane];
      }
    }
  }

  /** Writes the sum since the last {@link #clear}, in the order of the weights. */
  public void gradient(float[] into) {
    if (!network.shallow) {
      System.arraycopy(gradient, 0, into, 0, gradient.length);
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
