package echelon.internal.scenario;

import echelon.core.BadInputException;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.benchmark.Solver;
import echelon.internal.io.Names;
import echelon.internal.solve.Deadline;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A scenario's benchmarks, each solved or fetched from the cache when first wanted. */
public final class Benchmarks {
  private final Scenario scenario;
  private final Deadline deadline;
  private final Solver solver;
  private final BenchmarkCache cache;
  private final Map<String, Benchmark> known = new HashMap<>();

  public Benchmarks(Scenario scenario, Deadline deadline) {
    this(scenario, deadline, BenchmarkCache.usualFolder());
  }

  public Benchmarks(Scenario scenario, Deadline deadline, Optional<Path> cacheFolder) {
    this.scenario = scenario;
    this.deadline = deadline;
    solver = scenario.newSolver(deadline);
    cache = new BenchmarkCache(Models.node(scenario).toString(), cacheFolder);
  }

  public Scenario scenario() {
    return scenario;
  }

  /** For questions other than the benchmarks. */
  public Solver solver() {
    return solver;
  }

  /** The benchmark that a user's text names. */
  public String name(String typed) {
    return Names.require(typed, scenario.benchmarkNames(), "unknown benchmark");
  }

  /** One of {@link Scenario#benchmarkNames()}. */
  public synchronized Benchmark get(String name) {
    return known.computeIfAbsent(name, any -> cache.load(name).orElseGet(() -> solve(name)));
  }

  private Benchmark solve(String name) {
    Benchmark benchmark;
    try {
      benchmark = solver.solve(name);
    } catch (BadInputException unsolvable) {
      // A trained run is still worth scoring.
      return new Benchmark.Missing(String.valueOf(unsolvable.getMessage()));
    }
    if (benchmark instanceof Benchmark.Solved solved && !deadline.passed()) {
      cache.store(name, solved);
    }
    return benchmark;
  }
}
