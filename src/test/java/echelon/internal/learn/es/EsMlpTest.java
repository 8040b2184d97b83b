package echelon.internal.learn.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.nn.Backend;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EsMlpTest {
  private static final List<Feature> FEATURES =
      List.of(new Feature("stock", -5, 50), new Feature("day", 0, 3), new Feature("cue", 1, 9));
  private static final List<Calibration.Input> INPUTS =
      List.of(
          new Calibration.Input(20, 4), new Calibration.Input(1, 0.5), new Calibration.Input(5, 2));

  /** With one output the linear term passes through the ReLU layer, and with four the inputs do. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theWrittenNetworkComputesTheStatedLevel(boolean talks) {
    List<ActionHead> heads =
        List.of(ActionHead.order("order", 9, "stock"), ActionHead.choice("word", 3));
    AgentSpec agent = new AgentSpec("a", FEATURES, heads.subList(0, talks ? 2 : 1));
    Calibration calibration =
        new Calibration(
            List.of(30.0, 0.0, 0.0, 0.0),
            INPUTS,
            List.of(7.0, 1.0),
            Optional.of(new Calibration.Clock(1, 1, 1)),
            0,
            1,
            2,
            List.of());
    EsMlp network = new EsMlp(agent, new OutputLayout(agent, true), 1, calibration);
    float[] parameters = network.initial(1, new RandomStream(1));
    // The hidden unit; the level's linear term and constant; its weights on the unit and the ramp.
    float[] chosen = {-1, 0.5f, 0.25f, 1, 0.1f, -0.2f, 0.3f, 0.4f, 2, -3};
    System.arraycopy(chosen, 0, parameters, 0, chosen.length);
    Weights weights =
        new Weights(network.architecture, new float[network.architecture.parameters()]);
    Matrix observation = new Matrix(1, 3);
    observation.setRow(0, new float[] {-4, 1, 9}, 0);

    network.write(parameters, weights);

    // Standardised, the observation is (-6, 0, 2). On the last of two days the ramp is sqrt(2).
    double level = 30 + 7 * ((-0.6 + 0.6 + 0.4) + 2 * (6 + 0.5 + 1) - 3 * Math.sqrt(2));
    assertThat((double) Backend.FUSED.create(weights, 1).forward(observation, 1).get(0, 0))
        .isCloseTo(level, within(1e-3));
  }
}
