package echelon.internal.benchmark;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.pomdp.PomdpTables;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Computes one scenario's benchmarks, and answers what else its model can. Serves one thread. */
@FunctionalInterface
public interface Solver {
  /** Computes one of {@link Scenario#benchmarkNames()}. */
  Benchmark solve(String name);

  /** What {@code solve} prints below the scoreboard. */
  default List<Findings> findings() {
    return List.of();
  }

  /** A benchmark's policy, if the model has a better way to show it than its tables of orders. */
  default Optional<Description> describe(String name) {
    return Optional.empty();
  }

  /** The model's planning problem for other POMDP solvers. */
  default PomdpTables export() {
    throw unanswered("--export");
  }

  /** The model's patterns of information sharing, side by side. */
  default Findings compare() {
    throw unanswered("--compare");
  }

  /** The transfer payments at which all firms gain by the scenario's sharing. */
  default List<Findings> negotiate(Terms terms) {
    throw unanswered("--negotiate");
  }

  /** One agent's best policy while each other agent plays the given one. */
  default Benchmark respond(int agent, IntFunction<Policy> partners) {
    throw unanswered("--respond");
  }

  /** How well an agent could do against these policies, where that can be solved. */
  default Optional<Reply> reply(int agent, IntFunction<Policy> players) {
    return Optional.empty();
  }

  private static BadInputException unanswered(String option) {
    return new BadInputException(
        option + " is not available for this model; see echelon solve --help");
  }

  /**
   * The terms of a negotiation.
   *
   * @param cost what sharing costs each period
   * @param payer the agent who pays that
   * @param fromEvenSplit whether profits were equal before sharing, or as the scenario's prices
   *     make them
   */
  record Terms(double cost, int payer, boolean fromEvenSplit) {}

  /** A policy as tables to read, and whole as one table to export. */
  record Description(List<Findings> shown, Supplier<Findings> whole) {}
}
