package echelon.internal.run;

import echelon.core.AgentSpec;
import echelon.internal.chance.RandomStream;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Indicators;
import echelon.internal.models.Method;
import echelon.internal.models.Scenario;
import echelon.internal.parallel.Crew;
import echelon.internal.play.Estimate;
import echelon.internal.play.RandomPolicy;
import echelon.internal.play.Sample;
import echelon.internal.run.Scoreboard.Row;
import echelon.internal.run.Scoreboard.Simulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fills scoreboards. Every line-up that is simulated meets the same episodes. */
public final class Scorer {
  public static final int MAX_EPISODES = 10_000_000;

  private static final int EPISODES = 10_000;
  private static final int DAYS = 1_000_000;

  private final Benchmarks benchmarks;
  private final Scenario scenario;
  private final int episodes;
  private final long seed;
  private final int threads;

  private record Entry(Contender contender, Optional<Benchmark.Solved> solved) {
    String name() {
      return contender.name();
    }
  }

  public Scorer(Benchmarks benchmarks, Optional<Integer> episodes, long seed, int threads) {
    this.benchmarks = benchmarks;
    this.seed = seed;
    this.threads = threads;
    scenario = benchmarks.scenario();
    this.episodes = episodes.orElse(scenario.scoring().episodesWithin(EPISODES, DAYS));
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
    List<Entry> entries = new ArrayList<>();
    List<String> notes = new ArrayList<>(scenario.notes());
    Map<String, List<String>> missing = new LinkedHashMap<>();
    for (String name : scenario.benchmarkNames()) {
      Benchmark benchmark = benchmarks.get(name);
      if (benchmark instanceof Benchmark.Seatable seatable) {
        Optional<Benchmark.Solved> solved =
            benchmark instanceof Benchmark.Solved value ? Optional.of(value) : Optional.empty();
        entries.add(new Entry(Contender.of(scenario, name, seatable), solved));
      } else {
        missing
            .computeIfAbsent(((Benchmark.Missing) benchmark).reason(), any -> new ArrayList<>())
            .add(name);
      }
    }
    missing.forEach(
        (reason, names) -> notes.add("No " + String.join(", ", names) + ": " + reason + "."));
    learned.ifPresent(contender -> entries.add(new Entry(contender, Optional.empty())));
    List<AgentSpec> agents = scenario.agents();
    entries.add(
        new Entry(
            Contender.of(
                scenario,
                Seating.RANDOM,
                new Benchmark.Playable(
                    "every action at random", agent -> new RandomPolicy(agents.get(agent)))),
            Optional.empty()));
    try (Crew crew = new Crew(Math.min(threads, entries.size()))) {
      return new Scoreboard(
          scenario,
          crew.map(entries.size(), i -> row(entries.get(i), simulateAll)),
          episodes,
          seed,
          notes);
    }
  }

  private Row row(Entry entry, boolean simulateAll) {
    String detail = entry.contender().detail();
    if (entry.solved().isPresent()) {
      Benchmark.Solved solved = entry.solved().get();
      return new Row(
          entry.name(),
          solved.method(),
          solved.rewards(),
          detail,
          solved.figures(),
          simulateAll ? Optional.of(simulate(entry)) : Optional.empty());
    }
    Simulation simulation = simulate(entry);
    return new Row(
        entry.name(),
        Method.SIMULATED,
        simulation.sample().agents().stream().map(Estimate::mean).toList(),
        detail,
        List.of(),
        Optional.of(simulation));
  }

  private Simulation simulate(Entry entry) {
    Indicators indicators = scenario.newIndicators();
    Sample sample =
        entry.contender().lineup(scenario).simulate(episodes, episodesOf(seed), indicators);
    return new Simulation(sample, indicators.result());
  }
}
