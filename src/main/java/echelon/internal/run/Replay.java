package echelon.internal.run;

import echelon.internal.models.Benchmark;
import echelon.internal.models.Scenario;
import echelon.internal.models.TraceLayout.PolicyMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An episode of a line-up and, where one can be had, of the best benchmark on the same demand. */
public final class Replay {
  private final Benchmarks benchmarks;
  private final Contender contender;
  private final long seed;
  private final List<Trace> traces = new ArrayList<>();

  public Replay(Benchmarks benchmarks, Contender contender, long seed) {
    this.benchmarks = benchmarks;
    this.contender = contender;
    this.seed = seed;
    traces.add(new Trace(contender, scenario(), seed));
    for (String name : scenario().benchmarkNames()) {
      if (traces.size() == 1 && benchmarks.get(name) instanceof Benchmark.Seatable seatable) {
        traces.add(new Trace(Contender.of(scenario(), name, seatable), scenario(), seed));
      }
    }
  }

  public Scenario scenario() {
    return benchmarks.scenario();
  }

  public long seed() {
    return seed;
  }

  /** The learned line-up's episode, and then any benchmark's. */
  public List<Trace> traces() {
    return traces;
  }

  /** The benchmarks that were solved, by name. */
  public Map<String, Benchmark.Solved> solved() {
    Map<String, Benchmark.Solved> solved = new LinkedHashMap<>();
    for (String name : scenario().benchmarkNames()) {
      if (benchmarks.get(name) instanceof Benchmark.Solved value) {
        solved.put(name, value);
      }
    }
    return solved;
  }

  /** One agent's orders in the learned line-up and in each solved benchmark. */
  public List<OrderMap> orderMaps(PolicyMap layout) {
    List<OrderMap> maps = new ArrayList<>(List.of(OrderMap.of(contender, scenario(), layout)));
    solved()
        .forEach(
            (name, value) ->
                maps.add(OrderMap.of(Contender.of(scenario(), name, value), scenario(), layout)));
    return maps;
  }
}
