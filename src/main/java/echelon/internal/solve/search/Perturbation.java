package echelon.internal.solve.search;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.search.Coordination.Ranking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ways out of a local optimum. Each proposes tables to climb from. */
public enum Perturbation {
  /** One entry goes to its second-best choice. */
  POLICY_I,
  /** Two adjacent entries go to their second-best choices; with the above, Wei's PP2. */
  POLICY_II,
  /** An update under steady-state weights that are all raised by one over the number of states. */
  PI_I,
  /** An update under weights that are each raised or lowered by that much at random. */
  PI_II,
  /** One entry goes to any other choice. Not in Wei; second-best moves miss some optima. */
  EVERY_CHOICE;

  /** The four that Wei describes, which suit large tables too. */
  public static final List<Perturbation> WEI = List.of(POLICY_I, POLICY_II, PI_I, PI_II);

  /** Entries for rarer observations cannot change the gain enough to matter. */
  private static final double RARE = 1e-4;

  private static final int RANDOM_TRIES = 4;

  /** Alternative tables for one agent, starting with changes to its commonest observations. */
  List<int[]> propose(Coordination search, Solution from, int agent, RandomStream random) {
    double[] weights = from.value().occupancy();
    double nudge = 1.0 / weights.length;
    Function<DoubleUnaryOperator, int[]> update =
        change -> search.rank(from, agent, Arrays.stream(weights).map(change).toArray()).best();
    return switch (this) {
      case POLICY_I, POLICY_II, EVERY_CHOICE ->
          swaps(search.rank(from, agent, weights), from.tables()[agent], search.choices(agent));
      case PI_I -> List.of(update.apply(w -> w + nudge));
      case PI_II ->
          Stream.generate(() -> update.apply(w -> w + (random.nextBoolean() ? nudge : -nudge)))
              .limit(RANDOM_TRIES)
              .toList();
    };
  }

  private List<int[]> swaps(Ranking ranking, int[] table, int choices) {
    return IntStream.range(0, table.length)
        .filter(seen -> ranking.weights()[seen] > RARE)
        .boxed()
        .sorted(Comparator.comparingDouble(seen -> -ranking.weights()[seen]))
        .flatMap(
            seen -> {
              if (this == EVERY_CHOICE) {
                return IntStream.range(0, choices).mapToObj(choice -> with(table, seen, choice));
              }
              int also = this == POLICY_II ? (seen + 1) % table.length : seen;
              return Stream.of(
                  with(with(table, seen, ranking.second()[seen]), also, ranking.second()[also]));
            })
        .toList();
  }

  private static int[] with(int[] table, int seen, int choice) {
    int[] changed = table.clone();
    changed[seen] = choice;
    return changed;
  }
}
