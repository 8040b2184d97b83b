package echelon.internal.scenario;

import echelon.core.BadInputException;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.io.Names;
import echelon.internal.solve.Deadline;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** A scenario's benchmarks, each solved or fetched from the cache when first wanted. */
public final class Benchmarks {
  private final Scenario scenario;
  private final Deadline deadline;
  private final Solver solver;
  private final BenchmarkCache cache;
  private final Map<String, Benchmark> known = new HashMap<>();
  private final Map<String, String> missing = new HashMap<>();
  private Consumer<String> progress = step -> {};

  /** Without a time limit. */
  public Benchmarks(Scenario scenario) {
    this(scenario, Deadline.NONE);
  }

  public Benchmarks(Scenario scenario, Deadline deadline) {
    this(scenario, deadline, BenchmarkCache.usualFolder());
  }

  public Benchmarks(Scenario scenario, Deadline deadline, Optional<Path> cacheFolder) {
    this.scenario = scenario;
    this.deadline = deadline;
    solver = scenario.solvable().newSolver(deadline);
    cache = new BenchmarkCache(Models.node(scenario).toString(), cacheFolder);
    solver.useCache(cache);
  }

  /** From now on, says what is being solved. */
  public void reportTo(Consumer<String> listener) {
    progress = listener;
    solver.reportTo(listener);
  }

  public Scenario scenario() {
    return scenario;
  }

  /** For questions other than the benchmarks. */
  public Solver solver() {
    return solver;
  }

  public synchronized List<ResultTable> findings() {
    return solver.findings();
  }

  public synchronized List<OrderLevel> orderLevels() {
    return solver.orderLevels();
  }

  /** The benchmark that a user's text names. */
  public String name(String typed) {
    return Names.require(typed, scenario.benchmarkNames(), "unknown benchmark");
  }

  /** The solver, for a {@code question} that only some models answer. */
  public <T> T solver(Class<T> kind, String question) {
    if (!kind.isInstance(solver)) {
      throw new BadInputException(question + " is not available for " + scenario.model().name());
    }
    return kind.cast(solver);
  }

  /**
   * A benchmark, or empty if it cannot be computed. That is no error, as a run can be scored
   * without it.
   */
  public synchronized Optional<Benchmark> find(String name) {
    try {
      if (!missing.containsKey(name)) {
        known.computeIfAbsent(name, any -> cache.load(name).orElseGet(() -> solve(name)));
      }
    } catch (BadInputException unsolvable) {
      missing.put(name, String.valueOf(unsolvable.getMessage()));
    }
    return Optional.ofNullable(known.get(name));
  }

  /** Why {@link #find} gave nothing. */
  public synchronized String whyMissing(String name) {
    return Objects.requireNonNull(missing.get(name));
  }

  public Benchmark get(String name) {
    return find(name)
        .orElseThrow(() -> new BadInputException(name + " was not solved: " + whyMissing(name)));
  }

  private Benchmark solve(String name) {
    progress.accept("Solving " + name + "...");
    Benchmark benchmark = solver.solve(name);
    if (!benchmark.tables().isEmpty() && !deadline.passed()) {
      cache.store(name, benchmark);
    }
    return benchmark;
  }
}
