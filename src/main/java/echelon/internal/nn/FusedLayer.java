package echelon.internal.nn;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One layer of a {@link FusedMlp}: its parameters and the buffers of both passes. */
final class FusedLayer {
  private final int inputs;
  private final int outputs;
  private final int stride;
  private final @Nullable Activation activation;
  private final Kernels kernels;
  private final Tensor weights;
  private final Tensor bias;
  private final Matrix transposed;
  final Matrix output;
  private final Matrix inputGradient;

  /** Parameters with their gradient and Adam's two moments. */
  static final class Tensor {
    final float[] values;
    final float[] gradient;
    final float[] mean;
    final float[] square;

    Tensor(int length) {
      values = new float[length];
      gradient = new float[length];
      mean = new float[length];
      square = new float[length];
    }
  }

  FusedLayer(Weights source, int index, int maxRows, Kernels kernels) {
    Architecture architecture = source.architecture();
    this.kernels = kernels;
    inputs = architecture.inputsOf(index);
    outputs = architecture.outputsOf(index);
    activation = index < architecture.layers() - 1 ? architecture.activation() : null;
    output = new Matrix(maxRows, outputs);
    stride = output.stride();
    inputGradient = new Matrix(maxRows, inputs);
    transposed = new Matrix(outputs, inputs);
    weights = new Tensor(inputs * stride);
    bias = new Tensor(stride);
    int at = architecture.offsetOf(index);
    for (int unit = 0; unit < outputs; unit++) {
      for (int i = 0; i < inputs; i++) {
        weights.values[i * stride + unit] = source.values()[at++];
      }
    }
    System.arraycopy(source.values(), at, bias.values, 0, outputs);
  }

  List<Tensor> tensors() {
    return List.of(weights, bias);
  }

  Matrix forward(Matrix input, int rows) {
    kernels.multiply(
        input.data(), input.stride(), 1, weights.values, output.data(), rows, inputs, stride);
    kernels.activate(output.data(), bias.values, rows, activation);
    return output;
  }

  /**
   * Computes the layer's gradient. Multiplies {@code gradient} in place by the activation's slope.
   */
  void findGradient(Matrix input, Matrix gradient, int rows) {
    if (activation != null) {
      kernels.chain(gradient.data(), output.data(), rows * stride, activation);
    }
    kernels.multiply(
        input.data(), 1, input.stride(), gradient.data(), weights.gradient, inputs, rows, stride);
    kernels.sumRows(gradient.data(), rows, bias.gradient);
  }

  /** The gradient for the layer before, after {@link #findGradient}. */
  Matrix passBack(Matrix gradient, int rows) {
    transposeWeights();
    kernels.multiply(
        gradient.data(),
        gradient.stride(),
        1,
        transposed.data(),
        inputGradient.data(),
        rows,
        outputs,
        inputGradient.stride());
    return inputGradient;
  }

  /** Works in bands of rows, so that the lines being read stay in the cache. */
  private void transposeWeights() {
    float[] from = weights.values;
    float[] to = transposed.data();
    for (int band = 0; band < inputs; band += Matrix.LANES) {
      int end = Math.min(inputs, band + Matrix.LANES);
      for (int unit = 0; unit < outputs; unit++) {
        int start = transposed.start(unit);
        for (int i = band; i < end; i++) {
          to[start + i] = from[i * stride + unit];
        }
      }
    }
  }

  /** Copies one part of the tensors to {@code flat} in DL4J's order, from position {@code from}. */
  void export(Function<Tensor, float[]> part, float[] flat, int from) {
    float[] matrix = part.apply(weights);
    int at = from;
    for (int unit = 0; unit < outputs; unit++) {
      for (int i = 0; i < inputs; i++) {
        flat[at++] = matrix[i * stride + unit];
      }
    }
    System.arraycopy(part.apply(bias), 0, flat, at, outputs);
  }
}
