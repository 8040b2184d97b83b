package echelon.internal.eval;

import echelon.core.AgentSpec;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.Method;
import echelon.internal.eval.Scoreboard.Row;
import echelon.internal.eval.Scoreboard.Simulation;
import echelon.internal.parallel.Crew;
import echelon.internal.play.Estimate;
import echelon.internal.play.RandomPolicy;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Playground;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.Indicator;
import echelon.internal.sim.Indicators;
import echelon.internal.solve.Interval;
import echelon.internal.store.Seating;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Fills scoreboards. Every line-up that is simulated meets the same episodes. */
public final class Scorer {
  public static final int MAX_EPISODES = 10_000_000;

  private static final int EPISODES = 10_000;
  private static final int FEWEST_EPISODES = 20;
  private static final int DAYS = 1_000_000;

  private final Benchmarks benchmarks;
  private final Scenario scenario;
  private final int episodes;
  private final long seed;
  private final int threads;
  private final Optional<Backtest> backtest;

  public Scorer(Benchmarks benchmarks, Optional<Integer> episodes, long seed, int threads) {
    this(benchmarks, episodes, seed, threads, Optional.empty());
  }

  private Scorer(
      Benchmarks benchmarks,
      Optional<Integer> episodes,
      long seed,
      int threads,
      Optional<Backtest> backtest) {
    this.backtest = backtest;
    this.benchmarks = benchmarks;
    this.seed = seed;
    this.threads = threads;
    scenario = benchmarks.scenario();
    int affordable = scenario.scoring().episodesWithin(EPISODES, (int) (DAYS / scenario.effort()));
    int fewest = scenario.scoring().episodesWithin(FEWEST_EPISODES, DAYS);
    this.episodes = episodes.orElse(Math.max(affordable, fewest));
  }

  /** One that plays every row on the real days of the demand file. */
  public Scorer backtesting() {
    Backtest days = new Backtest(scenario, 0);
    return new Scorer(benchmarks, Optional.of(days.episodes()), seed, threads, Optional.of(days));
  }

  Scenario scenario() {
    return scenario;
  }

  Benchmarks benchmarks() {
    return benchmarks;
  }

  int episodes() {
    return episodes;
  }

  long seed() {
    return seed;
  }

  /** The seed of the scored episodes. No run trains or tests on these, whatever its own seed. */
  public static long episodesOf(long seed) {
    return RandomStream.derive(seed, "scored episodes");
  }

  /**
   * Scores the benchmarks, the learned line-up if there is one, and random play.
   *
   * @param simulateAll whether solved benchmarks are simulated too, for their indicators
   */
  public Scoreboard score(Optional<Contender> learned, boolean simulateAll) {
    List<Supplier<Row>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>(scenario.notes());
    backtest.map(Backtest::note).ifPresent(notes::add);
    Map<String, List<String>> missing = new LinkedHashMap<>();
    for (String name : scenario.benchmarkNames()) {
      Benchmark benchmark = benchmarks.get(name);
      if (benchmark instanceof Benchmark.Missing why) {
        missing.computeIfAbsent(why.reason(), any -> new ArrayList<>()).add(name);
      } else {
        rows.add(() -> row(name, benchmark, simulateAll));
      }
    }
    missing.forEach(
        (reason, names) -> notes.add("No " + String.join(", ", names) + ": " + reason + "."));
    learned.ifPresent(
        contender ->
            rows.add(() -> simulated(contender, List.of(), Optional.empty(), Optional.empty())));
    List<AgentSpec> agents = scenario.agents();
    Benchmark random =
        new Benchmark.Playable(
            "every action at random", agent -> new RandomPolicy(agents.get(agent)));
    rows.add(() -> row(Seating.RANDOM, random, true));
    try (Crew crew = new Crew(Math.min(threads, rows.size()))) {
      Scoreboard board =
          new Scoreboard(
              scenario, crew.map(rows.size(), i -> rows.get(i).get()), episodes, seed, notes);
      // A network that is out of its depth is no sign of bad training.
      return learned
          .flatMap(
              contender ->
                  DistributionShift.warning(scenario, playground(), contender)
                      .or(() -> LearningFailure.note(board, contender)))
          .map(board::withNote)
          .orElse(board);
    }
  }

  private Playground playground() {
    return backtest.isPresent() ? backtest.get() : scenario;
  }

  private Row row(String name, Benchmark benchmark, boolean simulateAll) {
    if (benchmark instanceof Benchmark.Bounded bounded) {
      return new Row(
          name,
          Method.BOUNDED,
          bounded.rewards(),
          bounded.detail(),
          List.of(),
          Optional.empty(),
          Optional.of(scenario.scoring().shown(bounded.total())),
          Optional.empty());
    }
    if (benchmark instanceof Benchmark.Known known && backtest.isEmpty()) {
      return new Row(
          name,
          known.method(),
          known.rewards(),
          known.detail(),
          known.figures(),
          simulateAll
              ? Optional.of(simulate(Contender.of(scenario, name, known)))
              : Optional.empty(),
          Optional.empty(),
          known.bound());
    }
    Benchmark.Seatable seatable = (Benchmark.Seatable) benchmark;
    return simulated(
        Contender.of(scenario, name, seatable),
        seatable.figures(),
        benchmark instanceof Benchmark.Playable playable ? playable.discounted() : Optional.empty(),
        // A limit on the mean says nothing of a few real days.
        seatable.bound().filter(any -> backtest.isEmpty()));
  }

  private Row simulated(
      Contender contender,
      List<Indicator> figures,
      Optional<Interval> bounds,
      Optional<Bound> limit) {
    Simulation simulation = simulate(contender);
    return new Row(
        contender.name(),
        Method.SIMULATED,
        simulation.sample().agents().stream().map(Estimate::mean).toList(),
        contender.detail(),
        figures,
        Optional.of(simulation),
        bounds,
        limit);
  }

  /** Plays the scored episodes. */
  public Simulation simulate(Contender contender) {
    Indicators indicators = scenario.newIndicators();
    Sample sample = contender.lineup(playground()).simulate(episodes, episodesOf(seed), indicators);
    return new Simulation(sample, indicators.result());
  }
}
