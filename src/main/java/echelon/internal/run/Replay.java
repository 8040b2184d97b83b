package echelon.internal.run;

import echelon.internal.models.Benchmark;
import echelon.internal.models.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An episode of a line-up and, where one can be had, of the best benchmark on the same demand. */
public record Replay(
    Scenario scenario,
    long seed,
    Trace learned,
    Optional<Trace> reference,
    Map<String, Double> benchmarkValues) {

  public static Replay of(Benchmarks benchmarks, Contender contender, long seed) {
    Scenario scenario = benchmarks.scenario();
    Optional<Trace> reference = Optional.empty();
    Map<String, Double> values = new LinkedHashMap<>();
    for (String name : scenario.benchmarkNames()) {
      Benchmark benchmark = benchmarks.get(name);
      if (reference.isEmpty() && benchmark instanceof Benchmark.Seatable seatable) {
        reference =
            Optional.of(
                new Trace(
                    name,
                    Contender.of(scenario, seatable.detail(), seatable.policies()),
                    scenario,
                    seed));
      }
      if (benchmark instanceof Benchmark.Solved solved) {
        values.put(name, scenario.scoring().shown(solved.total()));
      }
    }
    return new Replay(
        scenario,
        seed,
        new Trace(Scoreboard.LEARNED, contender, scenario, seed),
        reference,
        values);
  }

  public List<Trace> traces() {
    return Stream.concat(Stream.of(learned), reference.stream()).toList();
  }
}
