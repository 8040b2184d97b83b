package echelon.internal.models.network.spec;

import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.models.network.spec.NetworkSettings.DemandPart;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.spi.InvalidFieldException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The demand that each firm serves, its own and that of all firms below it. Immutable. */
public final class Volumes {

  private static final double MAX_PAIRS = 1e9;

  private final Map<DemandDistribution, Demand> tables = new ConcurrentHashMap<>();
  private final List<Firm> firms;
  private final List<Link> links;
  final Topology topology;
  private final List<Optional<Table>> demands;
  private final int throughputTime;
  private final int largestInHistory;
  private final double orderCycle;

  private record Table(Demand demand, double mean, double variance) {
    static Table of(Demand demand) {
      return new Table(demand, demand.mean(), demand.variance());
    }
  }

  Volumes(Topology topology) {
    firms = topology.firms;
    links = topology.links;
    this.topology = topology;
    Map<List<DemandPart>, Optional<Table>> sums = new HashMap<>();
    demands =
        IntStream.range(0, firms.size())
            .mapToObj(firm -> sums.computeIfAbsent(firms.get(firm).demand(), any -> sum(firm)))
            .toList();
    throughputTime = longestPath();
    largestInHistory =
        firms.stream()
            .flatMap(firm -> firm.histories().stream())
            .mapToInt(one -> tabulate(one).max())
            .max()
            .orElse(0);
    orderCycle = IntStream.range(0, links.size()).mapToDouble(this::cycle).max().orElse(0);
  }

  private Optional<Table> sum(int firm) {
    return firms.get(firm).demand().stream()
        .map(part -> tabulate(part.distribution()))
        .reduce(
            (a, b) -> {
              if ((double) a.max() * b.max() > MAX_PAIRS) {
                throw new InvalidFieldException(
                    "firms." + firm + ".demand",
                    "has parts that are too large to add up; count in larger units");
              }
              return a.plus(b);
            })
        .map(Table::of);
  }

  /** One of the scenario's distributions. */
  public Demand tabulate(DemandDistribution distribution) {
    return tables.computeIfAbsent(distribution, DemandDistribution::tabulate);
  }

  /** The demand of a firm's own customers. */
  Optional<Demand> demand(int firm) {
    return demands.get(firm).map(Table::demand);
  }

  private DoubleStream served(int firm, ToDoubleFunction<Table> figure) {
    return topology
        .atOrBelow(firm)
        .mapToObj(demands::get)
        .flatMap(Optional::stream)
        .mapToDouble(figure);
  }

  public double mean(int firm) {
    return served(firm, Table::mean).sum();
  }

  /** The most that each of the demands that a firm serves can be. */
  DoubleStream maxima(int firm) {
    return served(firm, table -> table.demand().max());
  }

  /** The largest demand in the training dates of any history. */
  int largestInHistory() {
    return largestInHistory;
  }

  /** Whether any demand that a firm serves depends on earlier periods. */
  public boolean moves(int firm) {
    return topology
        .firmsAtOrBelow(firm)
        .flatMap(other -> other.demand().stream())
        .anyMatch(part -> part.distribution().moves());
  }

  public double spread(int firm) {
    return Math.sqrt(served(firm, Table::variance).sum());
  }

  /** The longest time in which an order at the top becomes stock at the bottom. */
  public int throughputTime() {
    return throughputTime;
  }

  private int longestPath() {
    int[] times = new int[firms.size()];
    for (int firm : topology.downstreamFirst()) {
      times[firm] =
          topology.incoming(firm).map(link -> links.get(link).delay()).max().orElseThrow()
              + topology.outgoing(firm).map(link -> times[topology.buyer(link)]).max().orElse(0);
    }
    return Arrays.stream(times).max().orElseThrow();
  }

  /** About the most periods for which one order lasts where it has a set-up cost; else 0. */
  public double orderCycle() {
    return orderCycle;
  }

  private double cycle(int link) {
    double lot = lot(link);
    return lot > 0 && Double.isFinite(lot) ? lot / mean(topology.buyer(link)) : 0;
  }

  /** A link's economic order quantity, as far as the buyer can order and keep it. */
  double lot(int link) {
    int buyer = topology.buyer(link);
    double room =
        topology
            .firmsAtOrBelow(buyer)
            .mapToDouble(firm -> firm.perishable() ? 0 : orNoLimit(firm.capacity()))
            .sum();
    double most = Math.min(room + mean(buyer), orNoLimit(links.get(link).maxOrder()));
    return Math.min(economicLot(link), most);
  }

  private static double orNoLimit(Optional<Integer> limit) {
    return limit.map(Integer::doubleValue).orElse(Double.POSITIVE_INFINITY);
  }

  /** A link's economic order quantity, whatever the buyer's capacity and order limit. */
  double economicLot(int link) {
    return economicLot(link, cheapestHolding(topology.buyer(link)));
  }

  /** A lot may wait at its buyer, or at any firm below that has room for it. */
  double cheapestHolding(int firm) {
    return topology
        .atOrBelow(firm)
        .filter(other -> other == firm || !firms.get(other).discards())
        .mapToDouble(other -> firms.get(other).holdingCost())
        .min()
        .orElseThrow();
  }

  /** The economic order quantity with backlog, which is infinite if holding is free. */
  double economicLot(int link, double holding) {
    Firm buyer = firms.get(topology.buyer(link));
    double waiting = buyer.backlogs() && buyer.shortageCost() > 0 ? 1 / buyer.shortageCost() : 0;
    double setups = 2 * links.get(link).setupCost() * mean(topology.buyer(link));
    return setups == 0 ? 0 : Math.sqrt(setups * (1 / holding + waiting));
  }
}
