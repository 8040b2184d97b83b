package echelon.internal.benchmark;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.pomdp.PomdpTables;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Computes one scenario's benchmarks. It implements those of the nested interfaces whose questions
 * its model can answer. Serves one thread.
 */
@FunctionalInterface
public interface Solver {
  /**
   * Computes a benchmark.
   *
   * @throws BadInputException if it cannot, with the reason
   */
  Benchmark solve(String name);

  /** Offers a cache for slow results other than tables, which are cached anyway. */
  default void useCache(BenchmarkCache cache) {}

  /** Sets a listener for the progress of slow computations. Any thread may call the listener. */
  default void reportTo(Consumer<String> progress) {}

  /** Whether it is known, without solving it, that a benchmark's value can only be simulated. */
  default boolean isSimulated(String name) {
    return false;
  }

  /** What is printed below the scoreboard of the benchmarks. */
  default List<ResultTable> findings() {
    return List.of();
  }

  /** The levels of the base-stock benchmark, if the model lists them. */
  default List<OrderLevel> orderLevels() {
    return List.of();
  }

  /** A benchmark's policy, if the model has a better way to show it than its tables of orders. */
  default Optional<Description> describe(String name) {
    return Optional.empty();
  }

  /** How well an agent could do against these policies, where that can be solved. */
  default Optional<BestResponse> bestResponse(int agent, IntFunction<Policy> players) {
    return Optional.empty();
  }

  static BadInputException tooLarge(String size) {
    return new BadInputException("the scenario is too large to solve exactly (" + size + ")");
  }

  static BadInputException outOfTime() {
    return new BadInputException("the time limit passed first");
  }

  /** Gives the model's planning problem to other POMDP solvers. */
  interface Exporting {
    PomdpTables export();
  }

  /** Sets the model's patterns of information sharing side by side. */
  interface Comparing {
    List<ResultTable> compare();

    /** The same on the held-out dates of a history. */
    default List<ResultTable> backtest() {
      throw new BadInputException(
          "comparing on the held-out dates needs a network with \"fit\": \"history\"");
    }
  }

  /** Finds the transfer payments at which all firms gain by the scenario's sharing. */
  interface Negotiating {
    List<ResultTable> negotiate(Terms terms);
  }

  /** Finds one agent's best table while each other agent plays the given policy. */
  interface Responding {
    Benchmark respond(int agent, IntFunction<Policy> partners);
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
  record Description(List<ResultTable> shown, Supplier<ResultTable> whole) {}
}
