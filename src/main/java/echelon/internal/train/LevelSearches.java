package echelon.internal.train;

import echelon.core.AgentSpec;
import echelon.internal.learn.FirstOrderLearner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.PopulationLearner;
import echelon.internal.learn.calibration.LevelSearch;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.OrderForm;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The learners' search for the constant policies from which they start.
 *
 * <p>Information can be ignored, so the first search is on each firm's own books alone. If some
 * could order on what they are told, a second search does that. Each learner then keeps the result
 * under which it earned more, in episodes long enough to show a figure that drifts.
 */
final class LevelSearches implements Training {
  private static final double SHARE_OF_RUN = 0.25;
  private static final long MOST_DAYS = 2_000_000;
  private static final long DAYS_A_LEVEL = 1_000_000;
  private static final int GENERATIONS = 150;
  private static final int PAIRS = 16;

  /** A search along the gradient moves all numbers at once, and so needs no more steps for many. */
  private static final int GRADIENT_STEPS = 200;

  /** The days for each level assume this warm-up, and grow in step with a longer one. */
  private static final double USUAL_WARM_UP = 40;

  /**
   * Longer episodes would leave the search too few generations, unless they need a long warm-up.
   */
  private static final int LONGEST_EPISODE = 1_000;

  private static final int WARM_UPS_SCORED = 4;

  /** Comparing two searches' results takes this share of the days of the first. */
  private static final double COMPARING = 0.1;

  private final TrainingSetup setup;

  /** For each search, the forms of each learner's orders. */
  private final List<IntFunction<List<OrderForm>>> rounds = new ArrayList<>();

  /** Each learner's part in the searches so far, the last of which is under way. */
  private final List<List<LevelSearch>> searches = new ArrayList<>();

  /** The day on which each search ends. */
  private final long[] ends;

  private Stage current;

  /** Without {@code forms}, there is one search, for plain levels on each order's own stock. */
  LevelSearches(TrainingSetup setup, boolean forms) {
    this.setup = setup;
    rounds.add(learner -> forms ? setup.orderForms(learner, false) : List.of());
    if (forms
        && IntStream.range(0, setup.groups().size())
            .anyMatch(i -> !setup.orderForms(i, true).equals(setup.orderForms(i, false)))) {
      rounds.add(learner -> setup.orderForms(learner, true));
    }
    addSearch();
    double most = mostDays();
    // The first search is the same as without channels. The second starts from its result.
    double share = SHARE_OF_RUN * (double) setup.days();
    long first = (long) Math.ceil(Math.min(most, share));
    ends = new long[] {first, first + (long) Math.ceil(Math.min(most, share / 2))};
    current = training();
  }

  private void addSearch() {
    searches.add(setup.create(this::nextSearch));
  }

  private LevelSearch nextSearch(int learner) {
    AgentSpec agent = setup.agent(learner);
    LearnerSettings settings = setup.settings().get(learner);
    if (!setup.searchesInTurn()) {
      return LevelSearch.simultaneous(agent, settings, setup.seed("level searches", learner));
    }
    Optional<LevelSearch> earlier =
        searches.isEmpty() ? Optional.empty() : Optional.of(learners().get(learner));
    return LevelSearch.ofForms(
        agent, settings, rounds.get(searches.size()).apply(learner), earlier);
  }

  private int levels() {
    return learners().stream().distinct().mapToInt(LevelSearch::size).sum();
  }

  private boolean followsGradient() {
    return setup.settings().get(0).loop() == LearnerSettings.Loop.GRADIENTS;
  }

  private double mostDays() {
    if (followsGradient()) {
      return (double) (GRADIENT_STEPS * GradientTraining.daysOfStep(setup));
    }
    return setup.searchesInTurn()
        ? (double) (levels() * DAYS_A_LEVEL) * Math.max(1, setup.warmUp() / USUAL_WARM_UP)
        : MOST_DAYS;
  }

  private Stage training() {
    long first = searches.size() == 1 ? 0 : ends[0];
    long last = ends[searches.size() - 1];
    long seed = setup.seed("level search episodes");
    if (followsGradient()) {
      return new GradientTraining(
          setup,
          learners().stream().map(FirstOrderLearner.class::cast).toList(),
          first,
          last,
          seed);
    }
    return new PopulationTraining(
        setup,
        learners().stream().map(PopulationLearner.class::cast).toList(),
        new PopulationTraining.Plan(
            first,
            last,
            GENERATIONS,
            setup.searchesInTurn() ? new Schedule.InTurn() : new Schedule.Together(PAIRS),
            Math.max(LONGEST_EPISODE, WARM_UPS_SCORED * setup.warmUp()),
            seed));
  }

  long daysOfFirst() {
    return ends[0];
  }

  boolean over() {
    return searches.size() == rounds.size() && day() >= ends[rounds.size() - 1];
  }

  @Override
  public long day() {
    return current.day();
  }

  @Override
  public void advance(WorkerPool pool) {
    if (day() >= ends[searches.size() - 1]) {
      long reached = day();
      addSearch();
      current = training();
      current.skipTo(reached);
    } else {
      current.advance(pool);
    }
  }

  @Override
  public List<LevelSearch> learners() {
    return searches.get(searches.size() - 1);
  }

  /** Each learner's better search, and the days that it took to choose. */
  record Choice(List<LevelSearch> searches, long days) {}

  Choice choose() {
    if (searches.size() == 1) {
      return new Choice(learners(), 0);
    }
    TrainingSetup longer = setup.longer();
    int length = longer.batchable().orElseThrow().scoring().periods();
    double affordable = COMPARING * (double) daysOfFirst() / searches.size();
    TrainingSetup where = affordable < length ? setup : longer;
    int episodes =
        (int) Math.max(1, affordable / where.batchable().orElseThrow().scoring().periods());
    List<EpisodeBatch.Totals> results = new ArrayList<>();
    for (List<LevelSearch> round : searches) {
      EpisodeBatch.Totals totals = new EpisodeBatch.Totals(round.size(), setup.returns().agents());
      new EpisodeBatch(where, round.stream().map(LevelSearch::policy).toList())
          .play(setup.seed("level search comparison"), episodes, Integer.MAX_VALUE, totals);
      results.add(totals);
    }
    // Learners that share their parameters choose together.
    Map<LevelSearch, Double> gains = new HashMap<>();
    for (int i = 0; i < learners().size(); i++) {
      gains.merge(
          learners().get(i), results.get(1).returns[i] - results.get(0).returns[i], Double::sum);
    }
    return new Choice(
        IntStream.range(0, learners().size())
            .mapToObj(
                i -> searches.get(gains.getOrDefault(learners().get(i), 0.0) > 0 ? 1 : 0).get(i))
            .toList(),
        results.stream().mapToLong(totals -> totals.days).sum());
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    int started = stream.version() < 2 ? 1 : stream.syncCount(searches.size(), rounds.size());
    for (int round = 0; round + 1 < started; round++) {
      for (LevelSearch search : searches.get(round).stream().distinct().toList()) {
        search.sync(stream);
      }
      if (stream.restoring()) {
        addSearch();
        current = training();
      }
    }
    current.sync(stream);
  }
}
