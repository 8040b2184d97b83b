package echelon.internal.eval;

import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.EnvironmentFactory;
import echelon.internal.scenario.HistoryBacktest;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.TraceLayout.PolicyMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An episode of a joint policy, and of the best benchmark, if any, on the same demand. */
public final class Replay {
  private final Benchmarks benchmarks;
  private final JointPolicy policies;
  private final long seed;
  private final Scoring scoring;
  private final Optional<Backtest> backtest;
  private final Optional<String> warning;
  private final List<Trace> traces = new ArrayList<>();

  /** In a {@code backtest}, and in a history, the seed is the number of an episode of real days. */
  public Replay(Benchmarks benchmarks, JointPolicy policies, long seed, boolean backtest) {
    this.backtest =
        backtest
            ? Optional.of(Backtest.of(benchmarks.scenario(), seed))
            : HistoryBacktest.of(benchmarks.scenario(), false, seed).map(Backtest.class::cast);
    EnvironmentFactory environments =
        this.backtest.isPresent() ? this.backtest.get() : benchmarks.scenario();
    scoring = environments.scoring();
    this.benchmarks = benchmarks;
    this.policies = policies;
    this.seed = seed;
    traces.add(Trace.of(policies, scenario(), environments, seed));
    warning = new DistributionShift(scenario(), environments, policies).warning();
    for (String name : scenario().benchmarkNames()) {
      if (traces.size() == 1 && benchmarks.find(name).flatMap(Benchmark::policies).isPresent()) {
        JointPolicy best = JointPolicy.of(scenario(), name, benchmarks.get(name));
        traces.add(Trace.of(best, scenario(), environments, seed));
      }
    }
  }

  public Scenario scenario() {
    return benchmarks.scenario();
  }

  /** See {@link DistributionShift}. */
  public Optional<String> warning() {
    return warning;
  }

  /** Which episode this is. */
  public String episode() {
    return backtest.map(Backtest::episode).orElse("episode of seed " + seed);
  }

  /** That of the episode that was played. */
  public Scoring scoring() {
    return scoring;
  }

  /** The learned joint policy's episode, and then any benchmark's. */
  public List<Trace> traces() {
    return traces;
  }

  /** The benchmarks that were solved, by name. */
  public Map<String, Benchmark> solved() {
    Map<String, Benchmark> solved = new LinkedHashMap<>();
    for (String name : scenario().benchmarkNames()) {
      if (!benchmarks.solver().isSimulated(name)) {
        Optional<Benchmark> found = benchmarks.find(name);
        found.filter(Benchmark::isKnown).ifPresent(known -> solved.put(name, known));
      }
    }
    return solved;
  }

  /** One agent's orders in the learned joint policy and in each solved benchmark. */
  public List<OrderMap> orderMaps(PolicyMap layout) {
    List<OrderMap> maps = new ArrayList<>(List.of(OrderMap.of(policies, scenario(), layout)));
    solved()
        .forEach(
            (name, value) ->
                maps.add(OrderMap.of(JointPolicy.of(scenario(), name, value), scenario(), layout)));
    return maps;
  }
}
