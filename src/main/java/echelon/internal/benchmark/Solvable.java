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

  /** Why simulated values will not stand for the long run, as far as that is known beforehand. */
  default List<String> longRunWarnings() {
    return List.of();
  }

  /** Why no policy has a value, if that is so. */
  default Optional<String> whyUnsolvable() {
    return Optional.empty();
  }

  /** Where a benchmark earns its value, if its rules are its own. */
  default Optional<Environment> ownEnvironment(String benchmark) {
    return Optional.empty();
  }

  /** The rules that users may name as {@code name:number}. */
  default List<Rule> rules() {
    return List.of(BaseStock.rule(0));
  }

  /** How many times dearer than usual a period is, so that fewer are simulated by default. */
  default double effort() {
    return 1;
  }

  /** Settings with a seed for the benchmarks that are found by simulation. */
  interface Seeded {
    Record withSeed(long seed);
  }
}
