package echelon.internal.eval;

import echelon.core.AgentSpec;
import echelon.core.Scoring;
import echelon.core.Step;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.eval.Evaluation.Row;
import echelon.internal.eval.Evaluation.Simulation;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.DatedScores;
import echelon.internal.play.Estimate;
import echelon.internal.play.RandomPolicy;
import echelon.internal.play.RealDates;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.EnvironmentFactory;
import echelon.internal.scenario.HistoryBacktest;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.Margin;
import echelon.internal.store.PolicyMapping;
import echelon.spi.Indicator;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Fills scoreboards. Every joint policy that is simulated meets the same episodes. */
public record Scorer(
    Benchmarks benchmarks, int episodes, long seed, int threads, Optional<Backtest> backtest) {
  public static final int MAX_EPISODES = 10_000_000;

  private static final int EPISODES = 10_000;
  private static final int FEWEST_EPISODES = 20;
  private static final int DAYS = 1_000_000;

  public Scorer(Benchmarks benchmarks, Optional<Integer> episodes, long seed, int threads) {
    this(
        benchmarks,
        episodes.orElse(usualEpisodes(benchmarks.scenario())),
        seed,
        threads,
        Optional.empty());
  }

  static int usualEpisodes(Scenario scenario) {
    int affordable = scenario.affordableEpisodes(EPISODES, DAYS);
    return Math.max(affordable, scenario.episodesWithin(FEWEST_EPISODES, DAYS));
  }

  /** One that plays every row on the real days of the demand file. */
  public Scorer backtesting() {
    return on(Backtest.of(scenario(), 0));
  }

  /** The one with which a run ends: a history is judged on its held-out dates. */
  public Scorer afterTraining() {
    return HistoryBacktest.of(scenario(), true, 0).map(this::on).orElse(this);
  }

  private Scorer on(Backtest dates) {
    return new Scorer(benchmarks, dates.episodes(), seed, threads, Optional.of(dates));
  }

  private Optional<HistoryBacktest> history() {
    return backtest.filter(HistoryBacktest.class::isInstance).map(HistoryBacktest.class::cast);
  }

  Scenario scenario() {
    return benchmarks.scenario();
  }

  /** The seed of the scored episodes. No run trains or tests on these, whatever its own seed. */
  public static long episodesOf(long seed) {
    return RandomStream.derive(seed, "scored episodes");
  }

  /**
   * Scores the benchmarks, the learned joint policy if there is one, and random play.
   *
   * @param simulateAll whether solved benchmarks are simulated too, for their indicators
   */
  public Evaluation score(Optional<JointPolicy> learned, boolean simulateAll) {
    // Random windows of a history would only add sampling error to its training dates.
    Optional<HistoryBacktest> training =
        backtest.isEmpty() ? HistoryBacktest.of(scenario(), false, 0) : Optional.empty();
    return training.map(this::on).orElse(this).score(learned, simulateAll, true);
  }

  /** The same for recorded actions, which can only be played on the scored episodes as they are. */
  public Evaluation scoreReplay(JointPolicy recorded) {
    return score(Optional.of(recorded), true, false);
  }

  private Evaluation score(Optional<JointPolicy> learned, boolean simulateAll, boolean reacts) {
    Scenario scenario = scenario();
    List<Supplier<Row>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>(scenario.problem().notes());
    backtest.map(Backtest::note).ifPresent(notes::add);
    backtest.flatMap(Backtest::drift).ifPresent(notes::add);
    if (backtest.isEmpty() && RealDates.of(scenario.newEnvironment()).isPresent()) {
      notes.add("The episodes are random windows of the training dates, and no backtest.");
    }
    Map<String, List<String>> missing = new LinkedHashMap<>();
    for (String name : scenario.benchmarkNames()) {
      Optional<Benchmark> benchmark = benchmarks.find(name);
      if (benchmark.isEmpty()) {
        missing.computeIfAbsent(benchmarks.whyMissing(name), any -> new ArrayList<>()).add(name);
      } else if (backtest.isEmpty() || benchmark.get().policies().isPresent()) {
        // A bound holds for the fitted demand, and says nothing of the real days.
        rows.add(() -> row(name, benchmark.get(), simulateAll, true));
      }
    }
    missing.forEach(
        (reason, names) -> notes.add("No " + String.join(", ", names) + ": " + reason + "."));
    learned
        .flatMap(players -> players.checkpoints().flatMap(all -> all.calibrated(players)))
        .map(
            start -> Benchmark.simulated("the rule from which the networks started", start::policy))
        .ifPresent(result -> rows.add(() -> row(Evaluation.CALIBRATED, result, true, false)));
    learned
        .map(players -> Benchmark.simulated(players.detail(), players::policy))
        .ifPresent(result -> rows.add(() -> row(Evaluation.LEARNED, result, true, reacts)));
    List<AgentSpec> agents = scenario.agents();
    Benchmark random =
        Benchmark.simulated("every action at random", agent -> new RandomPolicy(agents.get(agent)));
    rows.add(() -> row(PolicyMapping.RANDOM, random, true, false));
    List<Row> filled;
    try (WorkerPool pool = new WorkerPool(Math.min(threads, rows.size()))) {
      filled = pool.map(rows.size(), i -> rows.get(i).get());
    }
    Evaluation board = new Evaluation(scenario, filled, episodes, seed, notes, history());
    return learned.map(policies -> board.withNotes(doubts(board, policies))).orElse(board);
  }

  private List<String> doubts(Evaluation board, JointPolicy learned) {
    // A network that meets unfamiliar observations may do badly however well it was trained.
    Optional<String> shift = new DistributionShift(scenario(), environments(), learned).warning();
    List<String> doubts = new ArrayList<>();
    shift.or(new LearningFailure(board, learned)::note).ifPresent(doubts::add);
    if (backtest.isEmpty()) {
      LongerEpisodes.warning(board, learned).ifPresent(doubts::add);
    }
    if (shift.isEmpty() && backtest.isEmpty() && learned.cooperated()) {
      learned
          .checkpoints()
          .flatMap(all -> all.note(learned, episodes, threads))
          .ifPresent(doubts::add);
    }
    return doubts;
  }

  private EnvironmentFactory environments() {
    return backtest.isPresent() ? backtest.get() : scenario();
  }

  private Row row(String name, Benchmark benchmark, boolean simulateAll, boolean reacts) {
    boolean known = benchmark.isKnown() && backtest.isEmpty();
    if (benchmark.policies().isEmpty() || (known && !simulateAll)) {
      return new Row(name, benchmark, Optional.empty());
    }
    JointPolicy policies = JointPolicy.of(scenario(), name, benchmark);
    Simulation simulation = simulate(policies);
    if (backtest.isEmpty() && reacts) {
      List<Indicator> reliance = Reliance.of(scenario(), policies, episodes, episodesOf(seed));
      simulation =
          new Simulation(
              simulation.sample(),
              Stream.concat(simulation.indicators().stream(), reliance.stream()).toList(),
              simulation.controllable(),
              simulation.bySeries());
    }
    List<Double> means = simulation.sample().agents().stream().map(Estimate::mean).toList();
    // A bound on the mean says nothing of a few real days.
    Benchmark result = backtest.isEmpty() ? benchmark : benchmark.with(Optional.empty());
    return new Row(name, known ? result : result.measured(means), Optional.of(simulation));
  }

  /** Plays the scored episodes. */
  public Simulation simulate(JointPolicy policies) {
    if (history().isPresent()) {
      return simulate(policies, history().get());
    }
    Indicators indicators = scenario().problem().newIndicators();
    Optional<Margin> margin = scenario().margin();
    Scoring scoring = scenario().scoring();
    double[] margins = new double[margin.isPresent() ? episodes : 0];
    long[] watched = {0};
    Consumer<Step> watcher =
        step -> {
          indicators.accept(step);
          if (margin.isPresent()) {
            int episode = (int) (watched[0]++ / (scoring.periods() - scoring.warmUp()));
            margins[episode] +=
                scoring.weight() * margin.get().ofPeriod().applyAsDouble(step.info());
          }
        };
    Sample sample = policies.runner(environments()).simulate(episodes, episodesOf(seed), watcher);
    return new Simulation(
        sample,
        indicators.result(),
        margin.map(any -> new Sample(new double[][] {margins}).minus(sample)),
        List.of());
  }

  private Simulation simulate(JointPolicy policies, HistoryBacktest dates) {
    Indicators indicators = scenario().problem().newIndicators();
    Optional<Margin> margin = scenario().margin();
    DatedScores scores = new DatedScores(dates.windows(), scenario().agents().size());
    DatedScores margins = new DatedScores(dates.windows(), 1);
    policies
        .runner(dates)
        .simulate(
            episodes,
            episodesOf(seed),
            step -> {
              indicators.accept(step);
              scores.add(step.scores());
              margin.ifPresent(own -> margins.add(own.ofPeriod().applyAsDouble(step.info())));
            });
    return new Simulation(
        scores.byDate(),
        indicators.result(),
        margin.map(any -> margins.byDate().minus(scores.byDate())),
        scores.byCopy());
  }
}
