package echelon.internal.run;

import echelon.internal.models.Benchmark;
import echelon.internal.models.Scenario;
import echelon.internal.models.Solver;
import echelon.internal.solve.Deadline;
import java.util.HashMap;
import java.util.Map;

/** A scenario's benchmarks, each solved when first wanted and then kept. */
public final class Benchmarks {
  private final Scenario scenario;
  private final Solver solver;
  private final Map<String, Benchmark> solved = new HashMap<>();

  public Benchmarks(Scenario scenario, Deadline deadline) {
    this.scenario = scenario;
    solver = scenario.newSolver(deadline);
  }

  public Scenario scenario() {
    return scenario;
  }

  /** One of {@link Scenario#benchmarkNames()}. */
  public synchronized Benchmark get(String name) {
    return solved.computeIfAbsent(name, solver::solve);
  }
}
