package echelon.internal.nn;

import echelon.internal.random.RandomStream;

/** A network's parameters in DL4J's order: for each layer, weights by output unit, then biases. */
@SuppressWarnings("ArrayRecordComponent") // Shared with the caller, and never compared.
public record Weights(Architecture architecture, float[] values) {

  public Weights {
    if (values.length != architecture.parameters()) {
      throw new IllegalArgumentException(values.length + " parameters do not fit " + architecture);
    }
  }

  /**
   * Uniform weights that keep the variance from layer to layer, times {@code outputGain} in the
   * last.
   */
  public static Weights random(Architecture architecture, double outputGain, long seed) {
    RandomStream random = new RandomStream(seed);
    float[] values = new float[architecture.parameters()];
    double hiddenGain = architecture.activation() == Activation.RELU ? Math.sqrt(2) : 1;
    for (int layer = 0; layer < architecture.layers(); layer++) {
      int inputs = architecture.inputsOf(layer);
      double gain = layer == architecture.layers() - 1 ? outputGain : hiddenGain;
      double bound = gain * Math.sqrt(3.0 / inputs);
      int from = architecture.offsetOf(layer);
      for (int i = 0; i < inputs * architecture.outputsOf(layer); i++) {
        values[from + i] = (float) (bound * (2 * random.nextDouble() - 1));
      }
    }
    return new Weights(architecture, values);
  }

  public boolean finite() {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** The same network, but with one output {@code y} replaced by {@code y * scale + shift}. */
  public Weights withOutputScaling(int output, float scale, float shift) {
    float[] folded = values.clone();
    int last = architecture.layers() - 1;
    int inputs = architecture.inputsOf(last);
    int from = architecture.offsetOf(last);
    for (int i = 0; i < inputs; i++) {
      folded[from + output * inputs + i] *= scale;
    }
    int bias = from + architecture.outputs() * inputs + output;
    folded[bias] = folded[bias] * scale + shift;
    return new Weights(architecture, folded);
  }

  /** The network that gives for {@code x} what this one gives for {@code x * scale + shift}. */
  public Weights withInputScaling(float[] scale, float[] shift) {
    float[] folded = values.clone();
    int inputs = architecture.inputs();
    int units = architecture.outputsOf(0);
    for (int unit = 0; unit < units; unit++) {
      for (int i = 0; i < inputs; i++) {
        folded[inputs * units + unit] += values[unit * inputs + i] * shift[i];
        folded[unit * inputs + i] *= scale[i];
      }
    }
    return new Weights(architecture, folded);
  }
}
