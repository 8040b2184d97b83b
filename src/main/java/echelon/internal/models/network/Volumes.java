package echelon.internal.models.network;

import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.models.network.NetworkSettings.DemandPart;
import echelon.internal.models.network.NetworkSettings.Firm;
import echelon.internal.models.network.NetworkSettings.Link;
import echelon.spi.InvalidFieldException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The demand that each firm serves, its own and that of all firms below it. Immutable. */
final class Volumes {
  /** Demand passes its mean by so many standard deviations about once in a billion times. */
  private static final double PEAK = 6;

  /** The chance of a longer outage than an order limit allows for. */
  private static final double RARE_OUTAGE = 1e-4;

  private static final double MAX_PAIRS = 1e9;

  private final Map<DemandDistribution, Demand> tables = new ConcurrentHashMap<>();
  private final List<Firm> firms;
  private final List<Link> links;
  private final Topology topology;
  private final List<Optional<Table>> demands;
  private final int throughputTime;
  private final double orderCycle;

  private record Table(Demand demand, double mean, double variance) {
    static Table of(Demand demand) {
      return new Table(demand, demand.mean(), demand.variance());
    }
  }

  Volumes(List<Firm> firms, List<Link> links, Topology topology) {
    this.firms = firms;
    this.links = links;
    this.topology = topology;
    Map<List<DemandPart>, Optional<Table>> sums = new HashMap<>();
    demands =
        IntStream.range(0, firms.size())
            .mapToObj(firm -> sums.computeIfAbsent(firms.get(firm).demand(), any -> sum(firm)))
            .toList();
    throughputTime = longestPath();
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
  Demand tabulate(DemandDistribution distribution) {
    return tables.computeIfAbsent(distribution, DemandDistribution::tabulate);
  }

  /** That of a firm's own customers. */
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

  double mean(int firm) {
    return served(firm, Table::mean).sum();
  }

  double spread(int firm) {
    return Math.sqrt(served(firm, Table::variance).sum());
  }

  /** The longest time in which an order at the top becomes stock at the bottom. */
  int throughputTime() {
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
  double orderCycle() {
    return orderCycle;
  }

  private double cycle(int link) {
    double lot = lot(link);
    return lot > 0 && Double.isFinite(lot) ? lot / mean(topology.buyer(link)) : 0;
  }

  /** A link's economic order quantity, as far as the buyer can order and keep it. */
  double lot(int index) {
    Link link = links.get(index);
    int buyer = topology.buyer(index);
    double room =
        topology
            .atOrBelow(buyer)
            .mapToObj(firms::get)
            .mapToDouble(
                firm ->
                    firm.perishable()
                        ? 0
                        : firm.capacity()
                            .map(Integer::doubleValue)
                            .orElse(Double.POSITIVE_INFINITY))
            .sum();
    return Math.min(
        lot(link, buyer, cheapestHolding(buyer)),
        Math.min(
            room + mean(buyer),
            link.maxOrder().map(Integer::doubleValue).orElse(Double.POSITIVE_INFINITY)));
  }

  /** A lot may wait at its buyer or at any firm below. */
  private double cheapestHolding(int firm) {
    return topology
        .atOrBelow(firm)
        .mapToDouble(other -> firms.get(other).holdingCost())
        .min()
        .orElseThrow();
  }

  /** The links, with the {@link #usualOrderLimits} where they have none. */
  List<Link> withOrderLimits(int periods) {
    int[] usual = usualOrderLimits(periods);
    return IntStream.range(0, links.size())
        .mapToObj(
            i -> links.get(i).with(links.get(i).to(), links.get(i).maxOrder().orElse(usual[i])))
        .toList();
  }

  /**
   * A limit for each link that does not bind. It lets one order fill all the pipelines below, with
   * safety stock and a few economic order quantities on top.
   */
  int[] usualOrderLimits(int periods) {
    int[] limits = new int[links.size()];
    int[] cover = new int[links.size()];
    double[] lots = new double[links.size()];
    for (int firm : topology.downstreamFirst()) {
      int below = topology.outgoing(firm).map(link -> cover[link]).max().orElse(0);
      double theirLots = topology.outgoing(firm).mapToDouble(link -> lots[link]).sum();
      double mean = mean(firm);
      double spread = spread(firm);
      double inOnePeriod =
          Math.min(
              served(firm, table -> table.demand().max()).sum(),
              mean + PEAK * spread + served(firm, table -> table.demand().max()).max().orElse(0));
      for (int index : topology.incoming(firm).toArray()) {
        cover[index] = below + links.get(index).delay() + 1;
        lots[index] = theirLots + roomForLots(index);
        // Where holding is free, a lot has no best size.
        lots[index] =
            Math.min(
                lots[index],
                Math.max(
                    mean * periods,
                    Double.isFinite(lots[index]) ? NetworkSettings.MAX_UNITS / 4.0 : 0));
        double peak = mean * cover[index] + PEAK * spread * Math.sqrt(cover[index]);
        double most = Math.ceil(Math.max(peak, inOnePeriod) + lots[index]);
        if (most > NetworkSettings.MAX_UNITS) {
          throw new InvalidFieldException(
              "links." + index,
              String.format(
                  Locale.ROOT,
                  "must cover %,.0f units of demand, but the limit is %,d; count in larger units",
                  most,
                  NetworkSettings.MAX_UNITS));
        }
        limits[index] = (int) Math.max(1, Math.max(most, afterOutage(index, cover[index])));
      }
    }
    return limits;
  }

  /**
   * Twice a link's own lot. Where goods cost little more to keep at the buyer than at its supplier,
   * it may be best to pass on the supplier's whole lot.
   */
  private double roomForLots(int index) {
    Link link = links.get(index);
    int buyer = topology.buyer(index);
    double own = 2 * lot(link, buyer, cheapestHolding(buyer));
    int supplier = topology.supplier(index);
    if (supplier == Topology.OUTSIDE) {
      return own;
    }
    double added = cheapestHolding(buyer) - firms.get(supplier).holdingCost();
    double theirs =
        IntStream.range(0, links.size())
            .filter(
                above ->
                    links.get(above).setupCost() > 0
                        && topology.reaches(topology.buyer(above), supplier))
            .mapToDouble(
                above ->
                    2
                        * lot(
                            links.get(above),
                            topology.buyer(above),
                            cheapestHolding(topology.buyer(above))))
            .max()
            .orElse(0);
    return Math.max(own, added > 0 ? Math.min(theirs, lot(link, buyer, added)) : theirs);
  }

  /** What it takes to catch up after a long run of periods in which supply was short. */
  private double afterOutage(int index, int cover) {
    double mean = mean(topology.buyer(index));
    return links
        .get(index)
        .supply()
        .map(this::tabulate)
        .map(
            supply -> {
              double lacking =
                  IntStream.rangeClosed(0, supply.max())
                      .filter(units -> units < mean)
                      .mapToDouble(supply::probability)
                      .sum();
              double periods = Math.log(RARE_OUTAGE) / Math.log(Math.min(lacking, 1 - RARE_OUTAGE));
              return Math.min(supply.max(), Math.ceil(mean * (cover + periods)));
            })
        .orElse(0.0);
  }

  /** The economic order quantity with backlog, which has no end if waiting or holding is free. */
  private double lot(Link link, int firm, double holding) {
    Firm buyer = firms.get(firm);
    double waiting = buyer.backlogs() && buyer.shortageCost() > 0 ? 1 / buyer.shortageCost() : 0;
    return link.setupCost() * mean(firm) == 0
        ? 0
        : Math.sqrt(2 * link.setupCost() * mean(firm) * (1 / holding + waiting));
  }
}
