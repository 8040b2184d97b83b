package echelon.internal.benchmark;

import echelon.core.Environment;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.Rule;
import echelon.internal.solve.Deadline;
import java.util.List;
import java.util.Optional;

/** What a problem offers beside its environment: benchmarks, and rules to play. */
public interface Solvable {
  /** The benchmarks on the scoreboard, the optimum first. */
  List<String> benchmarkNames();

  Solver newSolver(Deadline deadline);

  /** Reasons, known in advance, why simulated values will differ from long-run averages. */
  default List<String> longRunWarnings() {
    return List.of();
  }

  /** Why no policy has a value, if that is so. */
  default Optional<String> whyUnsolvable() {
    return Optional.empty();
  }

  /** A benchmark's own environment, if it plays under other rules than the scenario's. */
  default Optional<Environment> ownEnvironment(String benchmark) {
    return Optional.empty();
  }

  /** The rules that users may name as {@code name:number}. */
  default List<Rule> rules() {
    return List.of(BaseStock.rule(0));
  }

  /**
   * How many times slower than usual a period is to simulate. By default, slow models play fewer.
   */
  default double effort() {
    return 1;
  }

  /** Settings with a seed for the benchmarks that are found by simulation. */
  interface Seeded {
    Record withSeed(long seed);
  }
}
