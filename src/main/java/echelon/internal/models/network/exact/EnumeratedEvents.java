package echelon.internal.models.network.exact;

import echelon.internal.data.Demand;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.sim.RandomEvents;
import echelon.internal.models.network.sim.Rationing;
import echelon.internal.models.network.spec.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/** Each way in which one period's demands and ties can fall, for a simulator of one lane. */
final class EnumeratedEvents implements RandomEvents {
  /** By outcome and source. */
  private final List<int[]> draws = new ArrayList<>();

  /** By outcome and firm: the number of an order of its links. */
  private final List<int[]> permutations = new ArrayList<>();

  private final double[] probabilities;
  private final int[] customers;
  private int outcome;

  EnumeratedEvents(Network network) {
    customers = IntStream.range(0, network.firms()).map(firm -> tying(network, firm)).toArray();
    List<Demand> sources = network.sources();
    int[][] possible = sources.stream().map(EnumeratedEvents::possible).toArray(int[][]::new);
    probabilities = new double[(int) count(network)];
    for (int i = 0; i < probabilities.length; i++) {
      draws.add(new int[possible.length]);
      permutations.add(new int[customers.length]);
      probabilities[i] = 1;
      int rest = i;
      for (int source = 0; source < possible.length; source++) {
        draws.get(i)[source] = possible[source][rest % possible[source].length];
        probabilities[i] *= sources.get(source).probability(draws.get(i)[source]);
        rest /= possible[source].length;
      }
      for (int firm = 0; firm < customers.length; firm++) {
        int orders = (int) CombinatoricsUtils.factorial(customers[firm]);
        permutations.get(i)[firm] = rest % orders;
        probabilities[i] /= orders;
        rest /= orders;
      }
    }
  }

  private static int tying(Network network, int firm) {
    return Rationing.draws(network, firm) ? (int) network.topology().outgoing(firm).count() : 0;
  }

  private static int[] possible(Demand source) {
    return IntStream.rangeClosed(0, source.max())
        .filter(units -> source.probability(units) > 0)
        .toArray();
  }

  /** How many outcomes there are, before any is made. */
  static double count(Network network) {
    return DoubleStream.concat(
            network.sources().stream().mapToDouble(source -> possible(source).length),
            IntStream.range(0, network.firms())
                .mapToDouble(firm -> CombinatoricsUtils.factorialDouble(tying(network, firm))))
        .reduce(1, (a, b) -> a * b);
  }

  int outcomes() {
    return probabilities.length;
  }

  double probability(int which) {
    return probabilities[which];
  }

  /** Picks the outcome of the next period. */
  void choose(int which) {
    outcome = which;
  }

  @Override
  public void draw(int source, int period, Lanes lanes, int row) {
    lanes.set(row, 0, draws.get(outcome)[source]);
  }

  /** Decodes the permutation's number, and returns the rank that it gives this link. */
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
