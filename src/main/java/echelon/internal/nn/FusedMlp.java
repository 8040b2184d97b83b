package echelon.internal.nn;

import echelon.internal.nn.FusedLayer.Tensor;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Function;

/** A dense network on preallocated arrays: no pass allocates or leaves the JVM. */
final class FusedMlp implements Mlp {
  private final Architecture architecture;
  private final Kernels kernels;
  private final FusedLayer[] layers;
  private final Tensor[] tensors;
  private Matrix input;
  private int rows;
  private long steps;

  FusedMlp(Weights weights, int maxRows, Kernels kernels) {
    this.kernels = kernels;
    architecture = weights.architecture();
    layers = new FusedLayer[architecture.layers()];
    Arrays.setAll(layers, index -> new FusedLayer(weights, index, maxRows, kernels));
    tensors =
        Arrays.stream(layers).flatMap(layer -> layer.tensors().stream()).toArray(Tensor[]::new);
    input = new Matrix(0, architecture.inputs());
  }

  @Override
  public Matrix forward(Matrix input, int rows) {
    this.input = input;
    this.rows = rows;
    Matrix values = input;
    for (FusedLayer layer : layers) {
      values = layer.forward(values, rows);
    }
    return values;
  }

  @Override
  public void backward(Matrix outputGradient) {
    Matrix gradient = outputGradient;
    for (int index = layers.length - 1; index > 0; index--) {
      layers[index].findGradient(layers[index - 1].output, gradient, rows);
      gradient = layers[index].passBack(gradient, rows);
    }
    layers[0].findGradient(input, gradient, rows);
  }

  @Override
  public void step(double learningRate) {
    double t = (double) ++steps;
    // Math.pow may round differently before and after it is compiled.
    double correction = Math.sqrt(1 - StrictMath.pow(BETA2, t)) / (1 - StrictMath.pow(BETA1, t));
    float rate = (float) (learningRate * correction);
    for (Tensor tensor : tensors) {
      kernels.adam(tensor.values, tensor.gradient, tensor.mean, tensor.square, rate);
    }
  }

  @Override
  public void follow(Mlp source, double rate) {
    Tensor[] sources = ((FusedMlp) source).tensors;
    for (int i = 0; i < tensors.length; i++) {
      kernels.blend(tensors[i].values, sources[i].values, (float) rate);
    }
  }

  @Override
  public Weights weights() {
    return new Weights(architecture, export(tensor -> tensor.values));
  }

  @Override
  public float[] gradient() {
    return export(tensor -> tensor.gradient);
  }

  private float[] export(Function<Tensor, float[]> part) {
    float[] flat = new float[architecture.parameters()];
    for (int index = 0; index < layers.length; index++) {
      layers[index].export(part, flat, architecture.offsetOf(index));
    }
    return flat;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    steps = stream.sync(steps);
    for (Tensor tensor : tensors) {
      stream.sync(tensor.values, tensor.values.length);
      stream.sync(tensor.mean, tensor.mean.length);
      stream.sync(tensor.square, tensor.square.length);
    }
  }
}
