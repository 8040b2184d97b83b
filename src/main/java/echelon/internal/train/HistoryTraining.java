package echelon.internal.train;

import echelon.internal.data.Panel;
import echelon.internal.data.Windows;
import echelon.internal.io.Names;
import echelon.internal.learn.FirstOrderLearner;
import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.Learner;
import echelon.internal.learn.gradient.ForecastCorrection;
import echelon.internal.learn.gradient.ForecastInputs;
import echelon.internal.learn.gradient.ForecastRule;
import echelon.internal.learn.policy.MlpPolicy;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.Estimate;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Sums;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The gradient learners of a run on a history. They first fit a forecast rule, and then networks
 * that correct it.
 *
 * <p>A history is short, and networks overfit it. So they first train without the last sixth of the
 * training dates, on which the number of steps is chosen. They then train that long on all dates.
 * If they do not clearly beat the rule there, the run keeps the rule.
 */
final class HistoryTraining implements Training {
  private static final int VALIDATED_PART = 6;
  private static final double HALF = 0.5;

  /**
   * The standard errors by which networks must beat the rules. A stricter test lost real gains on
   * short histories.
   */
  private static final double CLEAR = 0.5;

  private static final int RULE_STEPS = 120;

  /** Each search for a rule takes at most this share of the run. */
  private static final double RULE_SHARE = 0.1;

  private static final int STEPS_BETWEEN_VALIDATIONS = 25;

  /** Validation ends once it has taken twice the best number of steps, and so many more. */
  private static final int PATIENCE = 300;

  /** Inputs are measured over about so many periods, divided among the learners. */
  private static final int MEASURED = 20_000;

  /** A catalogue's series are validated in so many parts, which threads may play side by side. */
  private static final int PARTS = 2;

  private final TrainingSetup setup;
  private final Windows usual;
  private final boolean team;
  private final List<ForecastRule> onOwnBooks;
  private final List<ForecastRule> onTold;

  private State state;
  private GradientTraining current;

  /** The rules' returns on the validation dates, once they are needed. */
  private double[] ofRules = new double[0];

  enum Stage {
    OWN_RULE,
    TOLD_RULE,
    VALIDATION,
    ALL_DATES,
    KEPT_RULE
  }

  /**
   * Where the run stands, in the stage that lasts from day {@code first} to day {@code last}.
   *
   * @param told whether the rules on what firms are told were the better ones
   */
  record State(Stage stage, long first, long last, boolean told, Best best) {}

  /**
   * The networks that did best on the validation dates.
   *
   * @param part of their correction that they made
   * @param gain over the rules, as a share of the rules' return
   * @param score the gain by which they were chosen
   * @param clear whether the gain counts as more than noise
   */
  record Best(long steps, double part, double gain, double score, boolean clear) {
    static final Best NONE = new Best(0, 1, 0, 0, false);
  }

  HistoryTraining(TrainingSetup setup) {
    this.setup = setup;
    usual = setup.realDates().orElseThrow().windows();
    team = setup.batchable().orElseThrow().newDifferentiable().sharesReward();
    onOwnBooks = create(i -> new ForecastRule(setup.agent(i), setup.forecastForms(i, false)));
    onTold = create(i -> new ForecastRule(setup.agent(i), setup.forecastForms(i, true)));
    state = new State(Stage.OWN_RULE, 0, ruleDays(), false, Best.NONE);
    current = training();
  }

  private <T> List<T> create(IntFunction<T> maker) {
    return setup.create(
        setup.realDates().orElseThrow().firstAlike(),
        own ->
            own.shareParameters() || (team && ((GradientSettings) own).history().shareParameters()),
        maker);
  }

  private long ruleDays() {
    return Math.min(
        RULE_STEPS * GradientTraining.daysOfStep(before(usual.end())),
        (long) Math.ceil(RULE_SHARE * (double) setup.days()));
  }

  private List<ForecastRule> rules() {
    return state.told() ? onTold : onOwnBooks;
  }

  private int validatedFrom() {
    return usual.end() - (usual.end() - 1) / VALIDATED_PART;
  }

  /** A window takes at most half of the dates, or all windows would be nearly the same. */
  private TrainingSetup before(int end) {
    int periods =
        Math.min(usual.periods(), Math.max(end / 2, Math.min(end - 1, 2 * usual.warmUp())));
    return setup.over(
        new Windows.Drawn(usual.panel(), end, periods, Math.min(usual.warmUp(), periods - 1)));
  }

  private GradientTraining training() {
    List<? extends FirstOrderLearner> learners =
        switch (state.stage()) {
          case OWN_RULE -> onOwnBooks;
          case TOLD_RULE -> onTold;
          case VALIDATION, ALL_DATES -> networks();
          case KEPT_RULE -> rules();
        };
    return new GradientTraining(
        before(state.stage() == Stage.VALIDATION ? validatedFrom() : usual.end()),
        learners,
        state.first(),
        state.last(),
        setup.seed("training episodes"));
  }

  private List<ForecastCorrection> networks() {
    List<ForecastInputs> inputs =
        create(i -> new ForecastInputs(rules().get(i), setup.unitless(i), setup.drifting(i)));
    List<MlpPolicy> players = rules().stream().map(rule -> rule.policy().player()).toList();
    SubEnvironment episodes = new SubEnvironment(setup, setup.seed("calibration episodes"));
    Returns unused = new Returns(setup.returns().agents());
    for (int day = 0; day < MEASURED / players.size() + usual.periods(); day++) {
      for (int i = 0; i < players.size(); i++) {
        int[] choices = new int[setup.agent(i).actions().size()];
        players.get(i).act(episodes.observation(i), choices);
        setup.groups().get(i).scatter(choices, episodes.actions);
        if (episodes.day() >= usual.warmUp()) {
          inputs.get(i).add(episodes.observation(i));
        }
      }
      if (episodes.play(unused).done()) {
        episodes.restart();
      }
    }
    return create(
        i ->
            new ForecastCorrection(
                ((GradientSettings) setup.settings().get(i)).history(),
                rules().get(i),
                inputs.get(i),
                state.stage() == Stage.ALL_DATES ? state.best().part() : 1,
                setup.seed("learners", i)));
  }

  @Override
  public long day() {
    return current.day();
  }

  private boolean over() {
    return state.stage().compareTo(Stage.ALL_DATES) >= 0 && day() >= state.last();
  }

  @Override
  public void advance(WorkerPool pool) {
    if (over()) {
      // The run was resumed with more days.
      beginNetworks(state.told());
    }
    current.advance(pool);
    boolean ended = day() >= state.last();
    if (state.stage() == Stage.VALIDATION
        && (ended || current.steps() % STEPS_BETWEEN_VALIDATIONS == 0)) {
      validate(pool);
      ended |= current.steps() >= 2 * state.best().steps() + PATIENCE;
    }
    if (ended && !over()) {
      next(pool);
    }
    if (over()) {
      current.skipTo(setup.days());
    }
  }

  private void next(WorkerPool pool) {
    if (state.stage() == Stage.VALIDATION) {
      long days =
          Math.min(
              state.best().steps() * GradientTraining.daysOfStep(before(usual.end())),
              setup.days() - day());
      boolean refit = state.best().clear() && days > 0;
      begin(
          refit ? Stage.ALL_DATES : Stage.KEPT_RULE, refit ? days : 0, state.told(), state.best());
    } else if (state.stage() == Stage.OWN_RULE
        && IntStream.range(0, onTold.size())
            .anyMatch(i -> !setup.forecastForms(i, true).equals(setup.forecastForms(i, false)))) {
      begin(Stage.TOLD_RULE, ruleDays(), false, Best.NONE);
    } else {
      Windows.Whole all = usual.allDates(false);
      beginNetworks(
          state.stage() == Stage.TOLD_RULE
              && Sums.of(play(pool, policies(onTold), all))
                  > Sums.of(play(pool, policies(onOwnBooks), all)));
    }
  }

  /** Selfish firms have no common score to validate, and train on all dates at once. */
  private void beginNetworks(boolean told) {
    long left = setup.days() - day();
    boolean validated = current.cooperative();
    begin(
        validated ? Stage.VALIDATION : Stage.ALL_DATES,
        validated ? Math.max(1, left / 2) : left,
        told,
        Best.NONE);
  }

  private void begin(Stage stage, long days, boolean told, Best best) {
    state = new State(stage, day(), day() + days, told, best);
    current = training();
  }

  private static List<TrainedPolicy> policies(List<ForecastRule> rules) {
    return rules.stream().map(ForecastRule::policy).toList();
  }

  /**
   * Half a correction keeps most of its gain, and does little of its harm. So the whole must beat
   * it by a standard error.
   */
  private void validate(WorkerPool pool) {
    Windows.Whole dates =
        new Windows.Whole(usual.panel(), validatedFrom(), usual.end(), usual.warmUp());
    if (ofRules.length == 0) {
      ofRules = play(pool, policies(rules()), dates);
    }
    DoubleFunction<double[]> gains =
        part ->
            MathArrays.ebeSubtract(
                play(
                    pool,
                    learners().stream()
                        .map(own -> ((ForecastCorrection) own).policy(part))
                        .toList(),
                    dates),
                ofRules);
    double[] half = gains.apply(HALF);
    double[] whole = gains.apply(1);
    consider(HALF, half, 0);
    consider(1, whole, Estimate.ofSeries(MathArrays.ebeSubtract(whole, half)).stderr());
  }

  private void consider(double part, double[] gains, double penalty) {
    Estimate gain = Estimate.ofSeries(gains);
    if (gain.mean() - penalty > state.best().score()) {
      double size = Math.max(Double.MIN_NORMAL, Math.abs(Sums.of(ofRules)) / ofRules.length);
      Best best =
          new Best(
              current.steps(),
              part,
              gain.mean() / size,
              gain.mean() - penalty,
              gain.mean() > CLEAR * gain.stderr());
      state = new State(state.stage(), state.first(), state.last(), state.told(), best);
    }
  }

  /** The learners' return on each of some dates, in whole units. */
  private double[] play(WorkerPool pool, List<TrainedPolicy> policies, Windows.Whole dates) {
    int copies = usual.panel().copies();
    int parts = Math.min(PARTS, copies);
    return pool
        .map(
            parts,
            part -> {
              int first = part * copies / parts;
              return new EpisodeBatch(setup.over(dates.startingWith(first)), policies)
                  .returnsByDay(
                      RandomStream.derive(setup.seed("validation"), part),
                      (part + 1) * copies / parts - first,
                      dates.periods());
            })
        .stream()
        .reduce(MathArrays::ebeAdd)
        .orElseThrow();
  }

  @Override
  public List<? extends Learner> learners() {
    return current.learners();
  }

  @Override
  public List<TrainedPolicy> calibrated() {
    return state.stage().compareTo(Stage.VALIDATION) < 0 ? List.of() : policies(rules());
  }

  @Override
  public Optional<String> note() {
    Panel panel = usual.panel();
    String dates =
        "the validation dates, %s to %s,"
            .formatted(panel.label(validatedFrom()), panel.label(usual.end() - 1));
    if (!current.cooperative()) {
      return Optional.of(
          "Selfish firms have no common score to validate, so their networks may overfit; compare"
              + " them with calibrated in the backtest.");
    }
    return Optional.of(
        state.stage() == Stage.ALL_DATES
            ? Names.format(
                "On %s the networks beat their forecast rule by %.1f%% after %,d steps. They were"
                    + " then trained that long on all training dates%s.",
                dates,
                100 * state.best().gain(),
                state.best().steps(),
                state.best().part() < 1 ? ", and make half of their correction" : "")
            : "On %s the networks did not clearly beat their forecast rule, so the run keeps the rule."
                .formatted(dates));
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    State stored = stream.sync(() -> state, State.class);
    for (ForecastRule rule :
        Stream.concat(onOwnBooks.stream(), onTold.stream()).distinct().toList()) {
      rule.sync(stream);
    }
    if (stream.restoring()) {
      state = stored;
      current = training();
    }
    current.sync(stream);
  }
}
