package echelon.internal.models.network.spec;

import echelon.internal.io.Names;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.solve.Sums;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The cheapest way to meet the mean demand, within the limits on orders and supply: a minimum-cost
 * flow. What firms pay each other cancels, so only the sources cost anything. It is then enough to
 * open them from the cheapest up, and to send all that fits along augmenting paths. A lost sale
 * counts as a source, at what it forgoes.
 */
public final class Sourcing {
  /** A smaller share of the demand is rounding. */
  private static final double TINY = 1e-9;

  private static final int NONE = -1;

  private final Network network;
  private final Topology topology;
  private final double[] capacities;
  private final double[] flows;
  private final double[] unmet;
  private final double tiny;

  /** Goods that enter at a firm by an outside link, or by {@link #NONE} as lost sales. */
  private record Source(int firm, int link, double cost, double capacity) {}

  public Sourcing(Network network) {
    this.network = network;
    topology = network.topology();
    capacities = IntStream.range(0, network.links()).mapToDouble(this::capacity).toArray();
    flows = new double[network.links()];
    unmet = new double[network.firms()];
    network.sellers().forEach(firm -> unmet[firm] = network.demand(firm).orElseThrow().mean());
    tiny = TINY * Sums.of(unmet);
    List<Source> sources = new ArrayList<>();
    for (int link = 0; link < network.links(); link++) {
      if (topology.supplier(link) == Topology.OUTSIDE) {
        double cost = network.link(link).unitCost();
        sources.add(new Source(topology.buyer(link), link, cost, capacities[link]));
      }
    }
    for (int index : network.sellers().toArray()) {
      Firm firm = network.firm(index);
      if (!firm.backlogs()) {
        sources.add(new Source(index, NONE, firm.price() + firm.shortageCost(), unmet[index]));
      } else if (network.demand(index).orElseThrow().variance() > 0) {
        // Backlog also grows without end if supply only equals a demand that varies.
        unmet[index] += 10 * tiny;
      }
    }
    sources.stream().sorted(Comparator.comparingDouble(Source::cost)).forEach(this::open);
  }

  /** The most that a link can carry a period, on average. */
  private double capacity(int index) {
    Link link = network.link(index);
    return link.supply()
        .map(network.volumes()::tabulate)
        .map(supply -> supply.expect(units -> Math.min(units, link.limit())))
        .orElse((double) link.limit());
  }

  private void open(Source source) {
    double sent = 0;
    for (double more = 1; more > 0 && source.capacity() - sent > tiny; sent += more) {
      more = augment(source.firm(), source.capacity() - sent);
    }
    if (source.link() != NONE) {
      flows[source.link()] = sent;
    }
  }

  /** Sends at most so much to the nearest unmet demand, and returns how much. */
  private double augment(int start, double most) {
    Map<Integer, Integer> reachedBy = new HashMap<>(Map.of(start, NONE));
    Deque<Integer> next = new ArrayDeque<>(List.of(start));
    while (!next.isEmpty() && unmet[next.getFirst()] <= tiny) {
      int firm = next.removeFirst();
      for (int link :
          IntStream.concat(topology.outgoing(firm), topology.incoming(firm)).toArray()) {
        int other = otherEnd(link, firm);
        if (other != Topology.OUTSIDE
            && room(link, other) > tiny
            && reachedBy.putIfAbsent(other, link) == null) {
          next.add(other);
        }
      }
    }
    if (next.isEmpty()) {
      return 0;
    }
    int end = next.getFirst();
    Map<Integer, Integer> path = new HashMap<>();
    for (int firm = end; firm != start; ) {
      int link = Objects.requireNonNull(reachedBy.get(firm));
      path.put(link, firm);
      firm = otherEnd(link, firm);
    }
    double amount =
        path.entrySet().stream()
            .mapToDouble(step -> room(step.getKey(), step.getValue()))
            .reduce(Math.min(most, unmet[end]), Math::min);
    path.forEach((link, firm) -> flows[link] += topology.buyer(link) == firm ? amount : -amount);
    unmet[end] -= amount;
    return amount;
  }

  private int otherEnd(int link, int firm) {
    return topology.buyer(link) == firm ? topology.supplier(link) : topology.buyer(link);
  }

  /** How much more can go towards a firm on a link; towards its supplier, by shipping less. */
  private double room(int link, int towards) {
    return topology.buyer(link) == towards ? capacities[link] - flows[link] : flows[link];
  }

  public boolean isUsed(int link) {
    return flows[link] > tiny;
  }

  public boolean isFull(int link) {
    return capacities[link] - flows[link] <= tiny;
  }

  /** Why a backlog must grow without end, if one must in the long run. */
  public Optional<String> shortfall() {
    IntStream starved = network.sellers().filter(firm -> !network.finite() && unmet[firm] > tiny);
    return starved.mapToObj(this::describeShortfall).findFirst();
  }

  private String describeShortfall(int firm) {
    double demand = network.demand(firm).orElseThrow().mean();
    return Names.format(
        "supply is %s demand, so backlog grows without end: %s can"
            + " get %.2f units a period, and its customers want %.2f. Raise a maxOrder or a supply,"
            + " or make its shortage lost",
        unmet[firm] > 1e-6 * demand ? "below" : "no more than",
        network.firm(firm).name(),
        Math.max(0, demand - unmet[firm]),
        demand);
  }
}
