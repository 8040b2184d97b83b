package echelon.internal.learn.calibration;

import echelon.core.AgentSpec;
import echelon.internal.learn.Adam;
import echelon.internal.learn.FirstOrderLearner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.OrderForm;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves all of a rule's numbers at once along the simulator's gradient. Each step is a share of its
 * number, so a start that is several times off does no harm.
 */
final class GradientSearch extends FormSearch implements FirstOrderLearner {
  /** The share falls geometrically from the first to the last. */
  private static final double FIRST_STEP = 0.08;

  private static final double LAST_STEP = 0.001;

  /** A number counts as this much larger, so that one near 0 can still move. */
  private static final double LEAST_SIZE = 3;

  /** A slope below this share of the largest is an error of rounding. */
  private static final double ROUNDING = 1e-6;

  private final ResidualMlp network;

  /**
   * Its memory is short, as a level's slope changes many times over once it passes its best value.
   */
  private final Adam adam;

  private final double[] direction;
  private final boolean[] flat;

  GradientSearch(AgentSpec agent, LearnerSettings learner, List<OrderForm> forms) {
    super(agent, learner, forms);
    List<OrderForm> fromZero =
        forms.stream().map(form -> form.with(form.cap().map(any -> 0), form.calendar())).toList();
    network = new ResidualMlp(rule(new double[outputs.size()], fromZero));
    adam = new Adam(parameters.length, 0.6, 0.9);
    direction = new double[parameters.length];
    flat = new boolean[parameters.length];
  }

  @Override
  public TrainedPolicy current() {
    return network.write(parameters);
  }

  @Override
  public void step(float[] gradient, double progress) {
    network.chain(gradient, direction);
    double largest =
        IntStream.range(0, gradient.length)
            .mapToDouble(i -> Math.abs(gradient[i]))
            .max()
            .orElseThrow();
    for (int i = 0; i < flat.length; i++) {
      flat[i] = Math.abs(direction[i]) <= ROUNDING * largest;
    }
    adam.direct(direction);
    double share = FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, progress);
    for (int i = 0; i < parameters.length; i++) {
      Coordinate at = coordinates.get(i);
      double size = LEAST_SIZE + Math.abs(parameters[at.kind() == Kind.PHASE ? at.output() : i]);
      parameters[i] =
          limited(
              at,
              parameters[i]
                  + share * size * (direction[i] + (flat[i] ? withoutEffect(i, progress) : 0)));
    }
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    stream.sync(parameters);
    adam.sync(stream);
  }
}
