package echelon;

import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.Scorer;
import echelon.internal.json.Change;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.RunFolder;
import echelon.internal.train.Progress;
import echelon.internal.train.Run;
import echelon.internal.train.RunPlan;
import echelon.internal.train.RunRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * A scenario to solve, train in and score, as the command line does. It takes the same names, and
 * an unknown one throws {@link BadInputException}. Safe for concurrent use.
 */
public final class SupplyChain {
  private final Benchmarks benchmarks;
  private final Scenario scenario;
  private final PolicyMapping mapping;

  private SupplyChain(Scenario scenario) {
    this.scenario = scenario;
    benchmarks = new Benchmarks(scenario);
    mapping = new PolicyMapping(benchmarks);
  }

  /**
   * Reads a scenario.
   *
   * @param scenario a JSON file or a bundled name, such as {@code low-demand}
   * @param overrides changes, such as {@code retailer.capacity=30}
   */
  public static SupplyChain open(String scenario, String... overrides) {
    return new SupplyChain(
        ScenarioFile.open(scenario, Change.all(List.of(overrides), "override")).scenario());
  }

  /** A fresh simulator. */
  public Environment newEnvironment() {
    return scenario.newEnvironment();
  }

  /** How episodes are scored: reward or cost, per what, and after which warm-up. */
  public Scoring scoring() {
    return scenario.scoring();
  }

  /** The benchmarks, as {@code echelon solve} prints them. */
  public Scoreboard solve(int episodes, long seed) {
    return new Scoreboard(
        scorer(episodes, seed).score(Optional.empty(), false), benchmarks.findings());
  }

  /** One policy per agent as the row {@code learned}, as {@code echelon evaluate} prints it. */
  public Scoreboard scoreboard(List<Policy> policies, int episodes, long seed) {
    if (policies.size() != scenario.agents().size()) {
      throw new BadInputException("give one policy for each of " + scenario.agentNames());
    }
    List<Supplier<Policy>> players =
        policies.stream().<Supplier<Policy>>map(policy -> () -> policy).toList();
    return scoreboard(JointPolicy.given(players), episodes, seed);
  }

  /** The same for the latest checkpoint of a run. */
  public Scoreboard scoreboard(Path run, int episodes, long seed) {
    return scoreboard(JointPolicy.ofRun(benchmarks, new RunFolder(run)), episodes, seed);
  }

  private Scoreboard scoreboard(JointPolicy players, int episodes, long seed) {
    return new Scoreboard(scorer(episodes, seed).score(Optional.of(players), true), List.of());
  }

  private Scorer scorer(int episodes, long seed) {
    Arena.requireEpisodes(episodes);
    return new Scorer(benchmarks, Optional.of(episodes), seed, WorkerPool.cores());
  }

  /** A fresh policy for the named agent: a benchmark, a rule, a run folder or a policy file. */
  public Policy policy(String agent, String policy) {
    return mapping.policy(mapping.agent(agent), policy).get();
  }

  /** A benchmark's total, such as {@code team-optimum}'s, unless it could only be simulated. */
  public OptionalDouble benchmark(String name) {
    return benchmarks.find(benchmarks.name(name)).filter(Benchmark::isKnown).stream()
        .mapToDouble(known -> scenario.scoring().shown(known.total()))
        .findAny();
  }

  /**
   * Scores one policy per agent on the episodes that {@code echelon evaluate} uses for this seed.
   */
  public Score evaluate(List<Policy> policies, int episodes, long seed) {
    return Arena.score(newEnvironment(), scoring(), policies, episodes, seed);
  }

  /**
   * Trains into a new or empty folder, which {@link #policy} then takes.
   *
   * @param settings every agent's learner: a JSON file or a bundled name, such as {@code sac}
   * @param players agents that get another learner or a fixed policy, such as {@code
   *     factory=base-stock}
   */
  public void train(String settings, long days, long seed, Path folder, String... players) {
    Arena.requireDays(days);
    Optional<Long> length = Optional.of(days);
    RunRequest request =
        new RunRequest(
            settings, List.of(players), List.of(), false, length, Optional.empty(), seed);
    try (Run run =
        Run.create(new RunPlan(request, benchmarks), benchmarks, () -> new RunFolder(folder))) {
      run.train(WorkerPool.cores(), Progress.SILENT);
    }
  }
}
