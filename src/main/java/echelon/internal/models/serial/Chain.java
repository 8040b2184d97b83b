package echelon.internal.models.serial;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rules of a serial chain, which its simulator and its solvers both read. Stages are numbered
 * from upstream; the last is the retailer. Immutable.
 */
interface Chain {
  List<Post> posts();

  /** A stage's name, its capacity, and the other stages whose stock it sees, in order. */
  record Post(String name, int capacity, List<Integer> sees) {}

  /**
   * The part of a period that leaves nothing to chance. Sets all of {@code period} but the
   * retailer's sales.
   */
  void ship(int[] stocks, int[] orders, PeriodOutcome period);

  /** The retailer's reward from demand, given what it sold, lacked and has left. */
  double salesReward(int sold, int lacking, int left);

  /** Anything that the solvers alone add to the retailer's expected reward. */
  default double solverBonus(Shelf shelf) {
    return 0;
  }

  default int stages() {
    return posts().size();
  }

  default List<String> names() {
    return posts().stream().map(Post::name).toList();
  }

  default String name(int stage) {
    return posts().get(stage).name();
  }

  default int capacity(int stage) {
    return posts().get(stage).capacity();
  }

  /** The stages whose stock a stage observes, itself first. */
  default List<Integer> observed(int stage) {
    return Stream.concat(Stream.of(stage), posts().get(stage).sees().stream()).toList();
  }

  /** Meets demand from the retailer's shelf, after {@link #ship}. */
  default void sell(int demand, PeriodOutcome period) {
    int retailer = stages() - 1;
    int sold = Math.min(demand, period.shelf);
    period.delivered[retailer] = sold;
    period.stockouts[retailer] = demand - sold;
    period.stocks[retailer] = period.shelf - sold + period.arriving;
    period.rewards[retailer] += salesReward(sold, demand - sold, period.shelf - sold);
  }
}
