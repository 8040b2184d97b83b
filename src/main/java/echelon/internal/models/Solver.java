package echelon.internal.models;

import echelon.core.BadInputException;
import echelon.core.Policy;
import java.util.List;
import java.util.function.IntFunction;

/** Computes one scenario's benchmarks, and answers what else its model can. Serves one thread. */
@FunctionalInterface
public interface Solver {
  /** Computes one of {@link Scenario#benchmarkNames()}. */
  Benchmark solve(String name);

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
}
