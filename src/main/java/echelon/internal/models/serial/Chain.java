package echelon.internal.models.serial;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rules of a serial chain, shared by its simulator and its solvers. Stages are numbered from
 * upstream; the last is the retailer. Immutable.
 */
interface Chain {
  List<StageSpec> specs();

  /** A stage's name, its capacity, and the other stages whose stock it sees, in order. */
  record StageSpec(String name, int capacity, List<Integer> sees) {}

  /** Plays the deterministic part of a period, which is everything except the retailer's sales. */
  void ship(int[] stocks, int[] orders, PeriodOutcome outcome);

  /** The retailer's reward from demand, given the units sold, short and left over. */
  double salesReward(int sold, int lacking, int left);

  /** An addition to the retailer's expected reward that only the solvers make. */
  default double solverBonus(Shelf shelf) {
    return 0;
  }

  default int stages() {
    return specs().size();
  }

  default List<String> names() {
    return specs().stream().map(StageSpec::name).toList();
  }

  default String name(int stage) {
    return specs().get(stage).name();
  }

  default int capacity(int stage) {
    return specs().get(stage).capacity();
  }

  /** The stages whose stock a stage observes, itself first. */
  default List<Integer> observed(int stage) {
    return Stream.concat(Stream.of(stage), specs().get(stage).sees().stream()).toList();
  }

  /** Meets demand from the retailer's shelf, after {@link #ship}. */
  default void sell(int demand, PeriodOutcome outcome) {
    int retailer = stages() - 1;
    int sold = Math.min(demand, outcome.shelf);
    outcome.delivered[retailer] = sold;
    outcome.stockouts[retailer] = demand - sold;
    outcome.stocks[retailer] = outcome.shelf - sold + outcome.arriving;
    outcome.rewards[retailer] += salesReward(sold, demand - sold, outcome.shelf - sold);
  }
}
