package echelon.internal.models.network.spec;

import echelon.internal.data.Demand;
import echelon.internal.data.Recorded;
import echelon.internal.io.Names;
import echelon.internal.models.network.spec.NetworkSettings.DemandPart;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.spi.InvalidFieldException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The maxOrder of the links that state none. */
record OrderLimits(List<Firm> firms, List<Link> links, Topology topology, Volumes volumes) {
  /** Demand passes its mean by so many standard deviations about once in a billion times. */
  private static final double PEAK = 6;

  /** An order limit allows for all supply outages but those that are rarer than this. */
  private static final double RARE_OUTAGE = 1e-4;

  /** The links, with the {@link #usual} limits where they have none. */
  List<Link> limited(int periods) {
    int[] usual = usual(periods);
    return IntStream.range(0, links.size())
        .mapToObj(
            i -> links.get(i).with(links.get(i).to(), links.get(i).maxOrder().orElse(usual[i])))
        .toList();
  }

  /**
   * A limit for each link that does not bind. It lets one order fill all the pipelines below, with
   * safety stock and a few economic order quantities on top.
   */
  int[] usual(int periods) {
    int[] limits = new int[links.size()];
    int[] cover = new int[links.size()];
    double[] lots = new double[links.size()];
    for (int firm : topology.downstreamFirst()) {
      int below = topology.outgoing(firm).map(link -> cover[link]).max().orElse(0);
      double theirLots = topology.outgoing(firm).mapToDouble(link -> lots[link]).sum();
      double mean = volumes.mean(firm);
      for (int index : topology.incoming(firm).toArray()) {
        cover[index] = below + links.get(index).delay() + 1;
        double lot = theirLots + roomForLots(index);
        // Where holding is free the best lot is infinite, so it is cut to an episode's demand.
        double allowed = Double.isFinite(lot) ? NetworkSettings.MAX_UNITS / 4.0 : 0;
        lots[index] = Math.min(lot, Math.max(mean * periods, allowed));
        double most = Math.ceil(peak(firm, cover[index]) + lots[index]);
        if (most > NetworkSettings.MAX_UNITS) {
          throw new InvalidFieldException(
              "links." + index,
              Names.format(
                  "must cover %,.0f units of demand, but the limit is %,d; count in larger units",
                  most, NetworkSettings.MAX_UNITS));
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
    double own = 2 * volumes.economicLot(index);
    int supplier = topology.supplier(index);
    if (supplier == Topology.OUTSIDE) {
      return own;
    }
    double added =
        volumes.cheapestHolding(topology.buyer(index)) - firms.get(supplier).holdingCost();
    double theirs =
        IntStream.range(0, links.size())
            .filter(above -> links.get(above).setupCost() > 0)
            .filter(above -> topology.reaches(topology.buyer(above), supplier))
            .mapToDouble(above -> 2 * volumes.economicLot(above))
            .max()
            .orElse(0);
    return Math.max(own, added > 0 ? Math.min(theirs, volumes.economicLot(index, added)) : theirs);
  }

  /** What it takes to catch up after a long run of periods in which supply was short. */
  private double afterOutage(int index, int cover) {
    double mean = volumes.mean(topology.buyer(index));
    Optional<Demand> limited = links.get(index).supply().map(volumes::tabulate);
    if (limited.isEmpty()) {
      return 0;
    }
    Demand supply = limited.get();
    double lacking = Arrays.stream(supply.probabilities()).limit((long) Math.ceil(mean)).sum();
    double periods = Math.log(RARE_OUTAGE) / Math.log(Math.min(lacking, 1 - RARE_OUTAGE));
    return Math.min(supply.max(), Math.ceil(mean * (cover + periods)));
  }

  /** The most that the demand which a firm serves comes to in so many periods. */
  private double peak(int firm, int periods) {
    List<DemandPart> parts =
        topology.firmsAtOrBelow(firm).flatMap(other -> other.demand().stream()).toList();
    int histories =
        Recorded.histories(parts.stream().map(DemandPart::distribution).toList()).size();
    // Real demand may outgrow its past, or start late. So each history counts as twice the largest
    // demand of any, which also gives all stores one limit.
    double real =
        Math.min(
            NetworkSettings.MAX_UNITS / 2.0,
            2.0 * histories * volumes.largestInHistory() * periods);
    if (histories == parts.size()) {
      return real;
    }
    double mean = volumes.mean(firm);
    double spread = volumes.spread(firm);
    double inOnePeriod =
        Math.min(
            volumes.maxima(firm).sum(),
            mean + PEAK * spread + volumes.maxima(firm).max().orElse(0));
    // Demand that moves may stay high for all those periods, and lift the level at once.
    double above =
        volumes.moves(firm)
            ? PEAK * spread * periods + inOnePeriod
            : PEAK * spread * Math.sqrt(periods);
    return Math.max(real, Math.max(mean * periods + above, inOnePeriod));
  }
}
