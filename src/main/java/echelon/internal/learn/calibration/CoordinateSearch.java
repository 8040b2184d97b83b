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
 * of the maximum of a regression function"), one number at a time.
 *
 * <p>A level is tried a little higher and a little lower on the same episodes while all else stands
 * still, so that a small store's signal is not drowned by a warehouse's. The two trials close in
 * until they are neighbouring whole numbers. A level that follows a calendar first moves in all
 * phases together, and then in each by itself.
 */
final class CoordinateSearch extends LevelSearch {
  /** The trials lie this share of the level to either side at the start, and halfway through. */
  private static final double FIRST_WIDTH = 0.2;

  private static final double MIDDLE_WIDTH = 0.02;

  /** The spread of demand grows as the root of its volume, and so does the least width. */
  private static final double LEAST_WIDTH = 0.05;

  /** The longest step, as a multiple of the trials' distance. Steps fall to 0 towards the end. */
  private static final double LONGEST_STEP = 1.2;

  /**
   * The score with which a truthful message starts. It is high enough that few of the first
   * candidates of es are silent.
   */
  private static final double HONEST_SCORE = 6;

  /** For this share of the search, a level that has no effect waits for its supplier's to rise. */
  private static final double PATIENCE = 0.1;

  /** After this share of the search, each phase of a calendar has a level of its own. */
  private static final double PHASES_APART = 0.4;

  private static final double MEMORY = 0.7;

  private final List<OrderForm> forms;

  /** One for each output, then the caps, and then the phases. */
  private final List<Coordinate> coordinates = new ArrayList<>();

  private final double[] parameters;
  private final double[] meanSquares;

  /**
   * What a number stands for. An (s, S) pair is a level for s and a lot, which hardly depend on
   * each other. A phase's number is added to the shift that its form guesses.
   */
  private enum Kind {
    SCORE,
    LEVEL,
    LOT,
    CAP,
    PHASE
  }

  /** A number that belongs to an output, or to the order whose level that output is. */
  private record Coordinate(Kind kind, int output, int phase) {}

  CoordinateSearch(AgentSpec agent, LearnerSettings learner, List<OrderForm> forms) {
    super(agent, learner, forms);
    this.forms = forms;
    for (int output = 0; output < outputs.size(); output++) {
      Kind kind =
          outputs.isLeastOrder(output)
              ? Kind.LOT
              : stock(output).isPresent() ? Kind.LEVEL : Kind.SCORE;
      coordinates.add(new Coordinate(kind, output, 0));
    }
    for (OrderForm form : forms) {
      if (form.cap().isPresent()) {
        coordinates.add(new Coordinate(Kind.CAP, outputs.levelOf(form.head()), 0));
      }
    }
    for (OrderForm form : forms) {
      for (int phase = 0; phase < form.calendar().size(); phase++) {
        coordinates.add(new Coordinate(Kind.PHASE, outputs.levelOf(form.head()), phase));
      }
    }
    parameters = coordinates.stream().mapToDouble(this::start).toArray();
    meanSquares = new double[parameters.length];
  }

  void startFrom(CoordinateSearch earlier) {
    for (int i = 0; i < parameters.length; i++) {
      if (form(coordinates.get(i)).equals(earlier.form(coordinates.get(i)))) {
        parameters[i] = earlier.parameters[i];
      }
    }
  }

  private Optional<OrderForm> form(Coordinate at) {
    return forms.stream().filter(form -> form.head() == outputs.headOf(at.output())).findAny();
  }

  private ActionHead action(Coordinate at) {
    return agent.actions().get(outputs.headOf(at.output()));
  }

  private double start(Coordinate at) {
    return switch (at.kind()) {
      case LEVEL, LOT ->
          form(at)
              .map(at.kind() == Kind.LOT ? OrderForm::lot : OrderForm::guess)
              .orElse(choices(at.output()) / 2.0);
      case CAP -> form(at).flatMap(OrderForm::cap).orElseThrow();
      case PHASE -> 0;
      case SCORE ->
          switch (action(at).kind()) {
            case PLAIN, SETUP_COST -> 0;
            case BIAS -> action(at).honestChoice();
            case MESSAGE ->
                at.output()
                        == outputs.heads.get(outputs.headOf(at.output())).readout().end()
                            - choices(at.output())
                            + 1
                    ? HONEST_SCORE
                    : 0;
          };
    };
  }

  private int[] searched(double progress) {
    return IntStream.range(0, parameters.length)
        .filter(i -> isSearched(coordinates.get(i), progress >= PHASES_APART))
        .toArray();
  }

  /** Messages are not searched but start out honest: from silence, firms never find a language. */
  private boolean isSearched(Coordinate at, boolean phasesApart) {
    return switch (at.kind()) {
      case SCORE -> action(at).honestChoice() == 0;
      case LEVEL -> !phasesApart || form(at).filter(form -> !form.calendar().isEmpty()).isEmpty();
      case PHASE -> phasesApart;
      case LOT, CAP -> true;
    };
  }

  @Override
  public int size() {
    return searched(1).length;
  }

  private double width(int i, double progress) {
    Coordinate at = coordinates.get(i);
    double level = 1 + Math.abs(parameters[at.kind() == Kind.PHASE ? at.output() : i]);
    double share = FIRST_WIDTH * StrictMath.pow(MIDDLE_WIDTH / FIRST_WIDTH, 2 * progress);
    return at.kind() == Kind.SCORE
        ? 1
        : Math.max(0.5, Math.max(share * level, LEAST_WIDTH * Math.sqrt(level)));
  }

  /** One pair for each number, however many are asked for. */
  @Override
  public List<TrainedPolicy> ask(int pairs, double progress) {
    List<TrainedPolicy> candidates = new ArrayList<>();
    for (int i : searched(progress)) {
      for (int sign : new int[] {1, -1}) {
        double[] trial = parameters.clone();
        trial[i] += sign * width(i, progress);
        candidates.add(rule(trial).policy());
      }
    }
    return candidates;
  }

  @Override
  public void tell(double[] returns, double progress) {
    int[] searched = searched(progress);
    for (int pair = 0; pair < searched.length; pair++) {
      int i = searched[pair];
      double difference = returns[2 * pair] - returns[2 * pair + 1];
      if (!Double.isFinite(difference)) {
        throw new DivergedException("its return is not a finite number");
      }
      meanSquares[i] +=
          (meanSquares[i] == 0 ? 1 : 1 - MEMORY) * (difference * difference - meanSquares[i]);
      // A level that makes no difference is out of reach, and moves towards 0 until it does.
      int towardsZero = parameters[i] < 0 ? 1 : -1;
      boolean moves = coordinates.get(i).kind() != Kind.SCORE && progress > PATIENCE;
      double slope =
          difference == 0 ? (moves ? towardsZero : 0) : difference / Math.sqrt(meanSquares[i]);
      double step = width(i, progress) * Math.min(LONGEST_STEP, 2 * (1 - progress));
      parameters[i] =
          limited(coordinates.get(i), parameters[i] + step * Math.max(-1, Math.min(slope, 1)));
    }
  }

  private double limited(Coordinate at, double value) {
    int output = at.output();
    return switch (at.kind()) {
      case SCORE, PHASE -> value;
      case CAP -> Math.max(0, value);
      case LEVEL, LOT ->
          Math.max(
              lowest(at), Math.min(value, stock(output).orElseThrow().max() + choices(output)));
    };
  }

  private double lowest(Coordinate at) {
    int output = at.output();
    // A fast supplier that is too dear to use needs a level below any backlog.
    if (at.kind() == Kind.LEVEL && form(at).filter(form -> !form.slower().isEmpty()).isPresent()) {
      return stock(output).orElseThrow().min();
    }
    // Where waiting is cheap, a reorder point may be a backlog.
    return output + 1 < outputs.size() && outputs.isLeastOrder(output + 1)
        ? -parameters[output + 1]
        : 0;
  }

  @Override
  LevelRule rule() {
    return rule(parameters);
  }

  private LevelRule rule(double[] values) {
    double[] constants = Arrays.copyOf(values, outputs.size());
    for (int output = 0; output < constants.length; output++) {
      Kind kind = coordinates.get(output).kind();
      constants[output] = kind == Kind.SCORE ? values[output] : Math.floor(values[output] + 0.5);
      if (kind == Kind.LOT) {
        constants[output - 1] += constants[output];
      }
    }
    List<OrderForm> found = new ArrayList<>();
    for (OrderForm form : forms) {
      int output = outputs.levelOf(form.head());
      int cap = coordinates.indexOf(new Coordinate(Kind.CAP, output, 0));
      int first = coordinates.indexOf(new Coordinate(Kind.PHASE, output, 0));
      int[] shifts = form.calendar().stream().mapToInt(OrderForm.Phase::shift).toArray();
      Arrays.setAll(shifts, phase -> shifts[phase] + (int) Math.round(values[first + phase]));
      // A rule's shifts are counted from its lowest level.
      int lowest = Arrays.stream(shifts).min().orElse(0);
      constants[output] += lowest;
      List<OrderForm.Phase> phases = new ArrayList<>();
      for (OrderForm.Phase phase : form.calendar()) {
        phases.add(new OrderForm.Phase(phase.observation(), shifts[phases.size()] - lowest));
      }
      found.add(
          form.with(form.cap().map(any -> (int) Math.max(0, Math.round(values[cap]))), phases));
    }
    return rule(constants, found);
  }

  /**
   * Before version 3 of the state, no search had phases. Such a search goes on from their guesses.
   */
  @Override
  public void sync(StateStream stream) throws IOException {
    long stored =
        coordinates.stream().filter(at -> at.kind() != Kind.PHASE || stream.version() >= 3).count();
    for (double[] values : List.of(parameters, meanSquares)) {
      for (int i = 0; i < stored; i++) {
        values[i] = stream.sync(values[i]);
      }
    }
  }
}
