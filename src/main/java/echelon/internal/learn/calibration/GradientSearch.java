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
 * Moves all of a rule's numbers at once along the simulator's gradient. The first steps are a share
 * of each number, so a start that is several times off does no harm. They then shrink
 * geometrically.
 */
final class GradientSearch extends FormSearch implements FirstOrderLearner {
  /** The first step is this share of its number. */
  private static final double FIRST_STEP = 0.08;

  /** The last is this share of the number's root, as the spread of demand grows with that. */
  private static final double LAST_STEP = 0.004;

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

    for (int i = 0; i < parameters.length; i++) {
      Coordinate at = coordinates.get(i);
      double size = LEAST_SIZE + Math.abs(parameters[at.kind() == Kind.PHASE ? at.output() : i]);
      double step =
          FIRST_STEP * size * StrictMath.pow(LAST_STEP / FIRST_STEP / Math.sqrt(size), progress);
      double drift = flat[i] ? withoutEffect(i, progress) : 0;
      parameters[i] = limited(at, parameters[i] + step * (direction[i] + drift));
    }
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    stream.sync(parameters);
    adam.sync(stream);
  }
}
