package echelon.internal.models;

/** Computes one scenario's benchmarks. Serves one thread. */
@FunctionalInterface
public interface Solver {
  /** Computes one of {@link Scenario#benchmarkNames()}. */
  Benchmark solve(String name);
}
