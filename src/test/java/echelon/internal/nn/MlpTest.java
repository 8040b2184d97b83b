package echelon.internal.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MlpTest {
  /** With the widths below, this reaches every tile shape and every remainder. */
  private static final int ROWS = 13;

  static Stream<Arguments> variants() {
    return Stream.of(Activation.values())
        .flatMap(
            activation ->
                Stream.of(
                    Arguments.of(activation, Kernels.best()),
                    Arguments.of(activation, new PlainKernels())));
  }

  private static Weights weights(Activation activation, long seed) {
    return weights(List.of(107, 20), activation, seed);
  }

  private static Weights weights(List<Integer> hidden, Activation activation, long seed) {
    Weights weights = Weights.random(new Architecture(7, hidden, 5, activation), 1, seed);
    Random random = new Random(seed);
    for (int i = 0; i < weights.values().length; i++) {
      weights.values()[i] += 0.05f * (float) random.nextGaussian();
    }
    return weights;
  }

  private static Matrix noise(int columns, long seed) {
    Random random = new Random(seed);
    Matrix matrix = new Matrix(ROWS, columns);
    for (int i = 0; i < ROWS * columns; i++) {
      matrix.set(i / columns, i % columns, (float) random.nextGaussian());
    }
    return matrix;
  }

  @Test
  void theseTestsRunOnTheVectorApi() {
    assertThat(Kernels.best()).isNotInstanceOf(PlainKernels.class);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void outputsGradientsAndUpdatesEqualDl4js(Activation activation, Kernels kernels) {
    Mlp fused = new FusedMlp(weights(activation, 1), ROWS, kernels);
    Mlp reference = Backend.DL4J.create(weights(activation, 1), ROWS);
    for (int step = 0; step < 25; step++) {
      Matrix input = noise(7, step);
      assertThat(fused.forward(input, ROWS).data())
          .containsExactly(reference.forward(input, ROWS).data(), within(2e-4f));
      fused.backward(noise(5, 100 + step));
      reference.backward(noise(5, 100 + step));
      assertThat(fused.gradient()).containsExactly(reference.gradient(), within(1e-3f));
      fused.step(0.002);
      reference.step(0.002);
    }
    fused.follow(new FusedMlp(weights(activation, 2), ROWS, kernels), 0.25);
    reference.follow(Backend.DL4J.create(weights(activation, 2), ROWS), 0.25);
    assertThat(fused.weights().values())
        .containsExactly(reference.weights().values(), within(5e-5f));
  }

  @Test
  void vectorsRoundOrdersAsMathDoes() {
    float[] edges = {
      0,
      0.49999997f,
      0.5f,
      1.5f,
      2.5f,
      2.75f,
      -0.5f,
      -1.5f,
      -2.5f,
      -2.75f,
      -40,
      4194304.5f,
      8388607.5f,
      8388609,
      -8388609,
      3e9f
    };
    float[] orders = new float[edges.length];
    for (float stock : edges) {
      float[] stocks = new float[edges.length];
      Arrays.fill(stocks, Math.min(stock, 1e7f));
      Kernels.best().orderUpTo(edges, 0, stocks, 0, 9e6f, orders, 0);
      for (int lane = 0; lane < edges.length; lane++) {
        long wanted = Math.round(edges[lane]) - (long) stocks[lane];
        assertThat((long) orders[lane]).isEqualTo(Math.max(0, Math.min(wanted, 9_000_000)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void lanesGiveTheOutputsOfRows(Activation activation, Kernels kernels) {
    Matrix inputs = noise(7, 1);
    float[] rows = new float[8 * LaneMlp.LANES];
    for (int i = 0; i < ROWS * 7; i++) {
      rows[(1 + i % 7) * LaneMlp.LANES + i / 7] = inputs.get(i / 7, i % 7);
    }
    for (List<Integer> hidden : List.of(List.<Integer>of(), List.of(10), List.of(107, 20))) {
      Weights weights = weights(hidden, activation, 1);
      LaneMlp lanes = new LaneMlp(weights.architecture(), kernels);

      lanes.load(weights);
      float[] outputs = lanes.forward(rows, LaneMlp.LANES);

      Matrix expected = new FusedMlp(weights, ROWS, kernels).forward(inputs, ROWS);
      for (int i = 0; i < ROWS * 5; i++) {
        assertThat(outputs[i % 5 * LaneMlp.LANES + i / 5]).isEqualTo(expected.get(i / 5, i % 5));
      }
    }
  }

  @Test
  void theGradientIsTheNumericalOne() {
    Weights weights = weights(Activation.TANH, 3);
    Mlp network = Backend.FUSED.create(weights, ROWS);
    network.forward(noise(7, 1), ROWS);
    network.backward(noise(5, 2));
    float[] gradient = network.gradient();
    for (int i = 0; i < gradient.length; i += 17) {
      double numerical = (loss(weights, i, 0.01f) - loss(weights, i, -0.01f)) / 0.02;
      assertThat((double) gradient[i]).isCloseTo(numerical, within(0.005));
    }
  }

  private static double loss(Weights weights, int index, float nudge) {
    float[] values = weights.values().clone();
    values[index] += nudge;
    float[] outputs =
        Backend.FUSED
            .create(new Weights(weights.architecture(), values), ROWS)
            .forward(noise(7, 1), ROWS)
            .data();
    float[] slopes = noise(5, 2).data();
    return IntStream.range(0, outputs.length)
        .mapToDouble(i -> (double) outputs[i] * slopes[i])
        .sum();
  }

  @Test
  void theApproximationsAreCloseOverTheirWholeRange() {
    float[] x = new float[1024];
    for (int i = 0; i < x.length; i++) {
      x[i] = -i / 32f;
    }
    float[] exp = new float[x.length];
    Kernels.best().exp(x, exp, x.length);
    float[] tanh = x.clone();
    Kernels.best().activate(tanh, new float[x.length], 1, Activation.TANH);
    for (int i = 0; i < x.length; i++) {
      assertThat((double) exp[i])
          .isPositive()
          .isCloseTo(Math.exp(x[i]), within(2e-6 * Math.exp(x[i]) + 1e-9));
      assertThat((double) tanh[i]).isCloseTo(Math.tanh(x[i]), within(2e-6));
    }
  }

  @Test
  void scalingCanBeFoldedIntoTheWeights() {
    Weights weights = weights(Activation.RELU, 4);
    float[] scale = {1, 2, 3, 0, -1, 0.5f, 1};
    float[] shift = {0, -1, 1, 2, 0, 0.5f, 3};
    Matrix raw = noise(7, 5);
    Matrix scaled = new Matrix(1, 7);
    for (int i = 0; i < 7; i++) {
      scaled.set(0, i, raw.get(0, i) * scale[i] + shift[i]);
    }
    float expected = 5 * Backend.FUSED.create(weights, 1).forward(scaled, 1).get(0, 2) + 10;
    Weights folded = weights.withInputScaling(scale, shift).withOutputScaling(2, 5, 10);
    assertThat(Backend.FUSED.create(folded, 1).forward(raw, 1).get(0, 2))
        .isCloseTo(expected, within(1e-4f));
  }
}
