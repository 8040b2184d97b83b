package echelon.internal.models.network;

import echelon.internal.parallel.Lanes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/** Each way in which one period's demands and ties can fall, for a simulator of one lane. */
final class EnumeratedEvents implements RandomEvents {
  /** By outcome and firm. */
  private final List<int[]> demands = new ArrayList<>();

  /** By outcome and firm: the number of an order of its links. */
  private final List<int[]> permutations = new ArrayList<>();

  private final double[] probabilities;
  private final int[] sellers;
  private final int[] customers;
  private int outcome;

  EnumeratedEvents(Network network) {
    int firms = network.firms();
    sellers = network.sellers().toArray();
    customers = IntStream.range(0, firms).map(firm -> tying(network, firm)).toArray();
    int[][] possible =
        IntStream.range(0, firms).mapToObj(firm -> possible(network, firm)).toArray(int[][]::new);
    probabilities = new double[(int) count(network)];
    for (int i = 0; i < probabilities.length; i++) {
      demands.add(new int[firms]);
      permutations.add(new int[firms]);
      probabilities[i] = 1;
      for (int firm = 0, rest = i; firm < firms; firm++) {
        int orders = (int) CombinatoricsUtils.factorial(customers[firm]);
        int units = possible[firm][rest % possible[firm].length];
        demands.get(i)[firm] = units;
        permutations.get(i)[firm] = rest / possible[firm].length % orders;
        probabilities[i] *=
            network.demand(firm).map(demand -> demand.probability(units)).orElse(1.0) / orders;
        rest /= possible[firm].length * orders;
      }
    }
  }

  private static int tying(Network network, int firm) {
    return Rationing.draws(network, firm) ? (int) network.topology().outgoing(firm).count() : 0;
  }

  private static int[] possible(Network network, int firm) {
    return network
        .demand(firm)
        .map(
            demand ->
                IntStream.rangeClosed(0, demand.max())
                    .filter(units -> demand.probability(units) > 0)
                    .toArray())
        .orElse(new int[1]);
  }

  /** How many outcomes there are, before any is made. */
  static double count(Network network) {
    return IntStream.range(0, network.firms())
        .mapToDouble(
            firm ->
                possible(network, firm).length
                    * CombinatoricsUtils.factorialDouble(tying(network, firm)))
        .reduce(1, (a, b) -> a * b);
  }

  int outcomes() {
    return probabilities.length;
  }

  double probability(int which) {
    return probabilities[which];
  }

  /** Decides how the next period falls. */
  void choose(int which) {
    outcome = which;
  }

  @Override
  public void demand(int seller, Lanes lanes, int row) {
    lanes.set(row, 0, demands.get(outcome)[sellers[seller]]);
  }

  /** Follows a place through the shuffle that the permutation's number spells out. */
  @Override
  public double tie(int firm, int lane, int place) {
    int rank = place;
    for (int size = customers[firm], rest = permutations.get(outcome)[firm];
        size > 1;
        rest /= size, size--) {
      if (rank == rest % size) {
        return (size - 1.0) / customers[firm];
      }
      rank -= rank > rest % size ? 1 : 0;
    }
    return 0;
  }

  /** A planner listens to no report. */
  @Override
  public double lie(int report, int lane) {
    return 0;
  }
}
