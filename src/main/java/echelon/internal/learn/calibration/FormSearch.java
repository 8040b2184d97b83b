package echelon.internal.learn.calibration;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.play.OrderForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A search for the numbers of a rule whose {@link OrderForm}s are given. */
abstract sealed class FormSearch extends LevelSearch permits CoordinateSearch, GradientSearch {
  /**
   * The score with which a truthful message starts. It is high enough that few of the first
   * candidates of es are silent.
   */
  private static final double HONEST_SCORE = 6;

  /** For this share of the search, a level that has no effect waits for its supplier's to rise. */
  private static final double PATIENCE = 0.1;

  final List<OrderForm> forms;

  /** One for each output, then the caps, and then the phases. */
  final List<Coordinate> coordinates = new ArrayList<>();

  final double[] parameters;

  /**
   * What a number stands for. An (s, S) pair is a level for s and a lot, which hardly depend on
   * each other. A phase's number is added to the shift that its form guesses.
   */
  enum Kind {
    SCORE,
    LEVEL,
    LOT,
    CAP,
    PHASE
  }

  /** A number that belongs to an output, or to the order whose level that output is. */
  record Coordinate(Kind kind, int output, int phase) {}

  FormSearch(AgentSpec agent, LearnerSettings learner, List<OrderForm> forms) {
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
  }

  void startFrom(FormSearch earlier) {
    for (int i = 0; i < parameters.length; i++) {
      if (form(coordinates.get(i)).equals(earlier.form(coordinates.get(i)))) {
        parameters[i] = earlier.parameters[i];
      }
    }
  }

  Optional<OrderForm> form(Coordinate at) {
    return forms.stream().filter(form -> form.head() == outputs.headOf(at.output())).findAny();
  }

  ActionHead action(Coordinate at) {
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

  /**
   * The direction of a number that makes no difference: it is out of reach, and moves towards 0
   * until it does.
   */
  int withoutEffect(int i, double progress) {
    int towardsZero = parameters[i] < 0 ? 1 : -1;
    return coordinates.get(i).kind() != Kind.SCORE && progress > PATIENCE ? towardsZero : 0;
  }

  double limited(Coordinate at, double value) {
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

  LevelRule rule(double[] values) {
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
}
