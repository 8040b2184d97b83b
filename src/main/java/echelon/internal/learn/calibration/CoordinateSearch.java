package echelon.internal.learn.calibration;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.OrderForm;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Stochastic approximation by finite differences (Kiefer and Wolfowitz 1952, "Stochastic estimation
 * of the maximum of a regression function"), one level at a time.
 *
 * <p>A level is tried a little higher and a little lower on the same episodes while all else stands
 * still, so that a small store's signal is not drowned by a warehouse's. The two trials close in
 * until they are neighbouring whole numbers.
 */
final class CoordinateSearch extends LevelSearch {
  /**
   * The trials first lie this share of the level to either side, and halfway through the second.
   */
  private static final double FIRST_WIDTH = 0.2;

  private static final double MIDDLE_WIDTH = 0.02;

  /** The spread of demand grows as the root of its volume, and so does the least width. */
  private static final double LEAST_WIDTH = 0.05;

  /** In widths. Steps fall to 0 towards the end. */
  private static final double LONGEST_STEP = 1.2;

  /** So far ahead that only a few of the first candidates of evolution strategies are silent. */
  private static final double HONEST_LEAD = 6;

  /**
   * For this share of the search, a level that is out of reach waits for its supplier to catch up.
   */
  private static final double PATIENCE = 0.1;

  private static final double MEMORY = 0.7;

  private final List<OrderForm> forms;

  /** Those forms that have a cap. */
  private final List<OrderForm> capped;

  /**
   * One for each output, and then the caps. An (s, S) pair has the reorder point and the lot, which
   * hardly depend on each other.
   */
  private final double[] parameters;

  private final double[] meanSquares;

  /** Messages are not searched but start out honest: from silence, firms never find a language. */
  private final int[] searched;

  CoordinateSearch(AgentSpec agent, LearnerSettings learner, List<OrderForm> forms) {
    super(agent, learner, forms);
    this.forms = forms;
    capped = forms.stream().filter(form -> form.cap().isPresent()).toList();
    parameters = new double[outputs.size() + capped.size()];
    Arrays.setAll(parameters, this::start);
    meanSquares = new double[parameters.length];
    searched =
        IntStream.range(0, parameters.length)
            .filter(output -> isCap(output) || action(output).honestChoice() == 0)
            .toArray();
  }

  void startFrom(CoordinateSearch earlier) {
    for (int output = 0; output < parameters.length; output++) {
      if (form(output).equals(earlier.form(output))) {
        parameters[output] = earlier.parameters[output];
      }
    }
  }

  private boolean isCap(int output) {
    return output >= outputs.size();
  }

  private Optional<OrderForm> form(int output) {
    return isCap(output)
        ? Optional.of(capped.get(output - outputs.size()))
        : forms.stream().filter(form -> form.head() == outputs.headOf(output)).findAny();
  }

  private ActionHead action(int output) {
    return agent.actions().get(outputs.headOf(output));
  }

  private double start(int output) {
    if (isCap(output)) {
      return form(output).flatMap(OrderForm::cap).orElseThrow();
    }
    return switch (action(output).kind()) {
      case PLAIN, SETUP_COST ->
          isLevel(output)
              ? form(output)
                  .map(outputs.isLeastOrder(output) ? OrderForm::lot : OrderForm::guess)
                  .orElse(choices(output) / 2.0)
              : 0;
      case BIAS -> action(output).honestChoice();
      case MESSAGE ->
          output == outputs.heads.get(outputs.headOf(output)).readout().end() - choices(output) + 1
              ? HONEST_LEAD
              : 0;
    };
  }

  @Override
  public int size() {
    return searched.length;
  }

  private boolean isLevel(int output) {
    return isCap(output) || stock(output).isPresent();
  }

  private double width(int output, double progress) {
    double level = 1 + Math.abs(parameters[output]);
    double share = FIRST_WIDTH * StrictMath.pow(MIDDLE_WIDTH / FIRST_WIDTH, 2 * progress);
    return isLevel(output)
        ? Math.max(0.5, Math.max(share * level, LEAST_WIDTH * Math.sqrt(level)))
        : 1;
  }

  /** One pair for each output, however many are asked for. */
  @Override
  public List<TrainedPolicy> ask(int pairs, double progress) {
    List<TrainedPolicy> candidates = new ArrayList<>();
    for (int output : searched) {
      for (int sign : new int[] {1, -1}) {
        double[] trial = parameters.clone();
        trial[output] += sign * width(output, progress);
        candidates.add(rule(trial).policy());
      }
    }
    return candidates;
  }

  @Override
  public void tell(double[] returns, double progress) {
    for (int pair = 0; pair < searched.length; pair++) {
      int output = searched[pair];
      double difference = returns[2 * pair] - returns[2 * pair + 1];
      if (!Double.isFinite(difference)) {
        throw new DivergedException("its return is not a finite number");
      }
      meanSquares[output] +=
          (meanSquares[output] == 0 ? 1 : 1 - MEMORY)
              * (difference * difference - meanSquares[output]);
      // A level that makes no difference is out of reach, and moves towards 0 until it does.
      double slope =
          difference == 0
              ? (isLevel(output) && progress > PATIENCE ? towardsZero(output) : 0)
              : difference / Math.sqrt(meanSquares[output]);
      double step = width(output, progress) * Math.min(LONGEST_STEP, 2 * (1 - progress));
      parameters[output] += step * Math.max(-1, Math.min(slope, 1));
      if (isLevel(output)) {
        parameters[output] =
            Math.max(lowest(output), Math.min(parameters[output], highest(output)));
      }
    }
  }

  private int towardsZero(int output) {
    return parameters[output] < 0 ? 1 : -1;
  }

  private double lowest(int output) {
    if (isCap(output)) {
      return 0;
    }
    // Where waiting is cheap, a reorder point may be a backlog.
    boolean reorderPoint = output + 1 < outputs.size() && outputs.isLeastOrder(output + 1);
    // A fast supplier that is too dear to use needs a level below any backlog.
    boolean faster =
        !outputs.isLeastOrder(output)
            && form(output).filter(form -> !form.slower().isEmpty()).isPresent();
    return faster ? stock(output).orElseThrow().min() : reorderPoint ? -parameters[output + 1] : 0;
  }

  private double highest(int output) {
    return isCap(output)
        ? Double.POSITIVE_INFINITY
        : stock(output).orElseThrow().max() + choices(output);
  }

  @Override
  LevelRule rule() {
    return rule(parameters);
  }

  private LevelRule rule(double[] values) {
    double[] constants = Arrays.copyOf(values, outputs.size());
    List<OrderForm> found = new ArrayList<>(forms);
    for (int output : searched) {
      double whole = Math.floor(values[output] + 0.5);
      if (isCap(output)) {
        OrderForm form = form(output).orElseThrow();
        found.set(forms.indexOf(form), form.withCap((int) Math.max(0, whole)));
      } else if (isLevel(output)) {
        constants[output] = whole;
        if (outputs.isLeastOrder(output)) {
          constants[output - 1] += whole;
        }
      }
    }
    return rule(constants, found);
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    stream.sync(parameters);
    stream.sync(meanSquares);
  }
}
