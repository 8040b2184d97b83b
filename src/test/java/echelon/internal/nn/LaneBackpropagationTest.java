package echelon.internal.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LaneBackpropagationTest {
  private static final int LANES = Matrix.LANES;
  private static final int PERIODS = 3;

  static Stream<Architecture> shapes() {
    return Stream.of(
        new Architecture(7, List.of(18), 1, Activation.RELU),
        new Architecture(5, List.of(9, 32), 3, Activation.TANH),
        new Architecture(3, List.of(5), 3, Activation.RELU),
        new Architecture(2, List.of(), 2, Activation.RELU));
  }

  /** The reference takes all periods' lanes as one batch, and is itself tested against DL4J. */
  @ParameterizedTest
  @MethodSource("shapes")
  void itsGradientIsThatOfTheUsualNetwork(Architecture shape) {
    Random random = new Random(1);
    Weights weights = Weights.random(shape, 1, 2);
    IntStream.range(0, shape.parameters())
        .forEach(i -> weights.values()[i] += random.nextFloat(-0.2f, 0.2f));
    for (Kernels kernels : List.of(Kernels.best(), new PlainKernels())) {
      LaneMlp network = new LaneMlp(shape, kernels);
      network.load(weights);
      LaneBackpropagation backward = new LaneBackpropagation(network);
      backward.clear();
      Matrix inputs = new Matrix(PERIODS * LANES, shape.inputs());
      Matrix adjoints = new Matrix(PERIODS * LANES, shape.outputs());
      for (int period = 0; period < PERIODS; period++) {
        backward.backward(
            fill(random, period, shape.inputs(), inputs),
            fill(random, period, shape.outputs(), adjoints));
      }
      float[] gradient = new float[shape.parameters()];
      backward.gradient(gradient);

      Mlp usual = Backend.FUSED.create(weights, PERIODS * LANES);
      usual.forward(inputs, PERIODS * LANES);
      usual.backward(adjoints);
      assertThat(gradient).containsExactly(usual.gradient(), within(1e-3f));
    }
  }

  private static float[] fill(Random random, int period, int size, Matrix byRow) {
    float[] byLane = new float[size * LANES];
    for (int lane = 0; lane < LANES; lane++) {
      float[] row = new float[size];
      for (int i = 0; i < size; i++) {
        row[i] = (float) random.nextGaussian();
        byLane[i * LANES + lane] = row[i];
      }
      byRow.setRow(period * LANES + lane, row, 0);
    }
    return byLane;
  }
}
