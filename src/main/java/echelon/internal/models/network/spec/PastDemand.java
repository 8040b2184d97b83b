package echelon.internal.models.network.spec;

import echelon.internal.data.DemandIndex;
import echelon.internal.data.Panel;
import echelon.internal.data.Recorded;
import echelon.internal.models.network.spec.NetworkSettings.Channel;
import echelon.internal.models.network.spec.NetworkSettings.DemandPart;
import echelon.internal.sales.Period;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * What each firm of a network faced on the dates of its history, from which its forecasts start.
 * Nobody knows what was ordered before an episode, so each buyer is taken to have passed on its own
 * demand. Tables are those of a {@link Panel}, and are made when first wanted. Safe for concurrent
 * use.
 */
public final class PastDemand {
  private final Panel panel;
  private final Volumes volumes;
  private final Topology topology;
  private final int horizon;
  private final Map<Faced, Tables> tables = new HashMap<>();
  private final Map<Integer, Map<String, float[][]>> known = new HashMap<>();

  /** A firm's own customers, and the customers or the orders of the firms below it. */
  private record Faced(int firm, boolean orders) {}

  /**
   * The tables of one firm.
   *
   * @param units 0 where they are unknown
   * @param open 1 where any is known, and else 0
   * @param index see {@link DemandIndex}
   */
  @SuppressWarnings("ArrayRecordComponent") // Large, and never compared.
  public record Tables(float[][] units, float[][] open, Supplier<float[][]> index) {}

  static Optional<PastDemand> of(NetworkSettings settings, Volumes volumes) {
    int horizon =
        volumes.throughputTime()
            + 2
            + settings.channels().stream().mapToInt(Channel::delay).max().orElse(0);
    return Panel.of(settings.distributions(), settings.each(), horizon)
        .map(panel -> new PastDemand(panel, volumes, horizon));
  }

  private PastDemand(Panel panel, Volumes volumes, int horizon) {
    this.panel = panel;
    this.volumes = volumes;
    this.horizon = horizon;
    topology = volumes.topology;
  }

  public Panel panel() {
    return panel;
  }

  /** A firm's known columns, by name. */
  public synchronized Map<String, float[][]> known(int firm) {
    return known.computeIfAbsent(
        firm,
        any -> {
          Map<String, float[][]> columns = new LinkedHashMap<>();
          for (Recorded demand : topology.firms.get(firm).histories()) {
            List<String> names = demand.query().known();
            names.forEach(
                name ->
                    columns.computeIfAbsent(
                        name, absent -> panel.known(demand, names.indexOf(name))));
          }
          return columns;
        });
  }

  /** What a firm faced as the {@code orders} of its buyers, or else as their customers' demand. */
  public synchronized Tables of(int firm, boolean orders) {
    Faced faced = new Faced(firm, orders && topology.outgoing(firm).findAny().isPresent());
    Tables found = tables.get(faced);
    if (found == null) {
      found = make(firm, faced.orders());
      tables.put(faced, found);
    }
    return found;
  }

  private Tables make(int firm, boolean orders) {
    float[][] units = new float[panel.copies()][panel.length()];
    float[][] open = new float[panel.copies()][panel.length()];
    List<Recorded> histories = topology.firms.get(firm).histories();
    for (DemandPart part : topology.firms.get(firm).demand()) {
      if (part.distribution() instanceof Recorded recorded && recorded.moves()) {
        float[][] own = panel.units(recorded);
        add(units, (copy, date) -> Float.isNaN(own[copy][date]) ? 0 : own[copy][date]);
        add(open, (copy, date) -> Float.isNaN(own[copy][date]) ? 0 : 1);
      } else {
        double mean = volumes.tabulate(part.distribution()).mean();
        add(units, (copy, date) -> mean);
        add(open, (copy, date) -> histories.isEmpty() ? 1 : 0);
      }
    }
    for (int link : topology.outgoing(firm).toArray()) {
      Tables below = of(topology.buyer(link), orders);
      double share = 1.0 / topology.intoBuyerOf(link).count();
      // An order is for a later day's demand, so that of the same weekday before it stands in.
      int back =
          orders && panel.period() == Period.DAY
              ? Math.floorMod(-topology.links.get(link).delay(), 7)
              : 0;
      add(units, (copy, date) -> share * below.units()[copy][date > back ? date - back : date]);
      add(open, (copy, date) -> below.open()[copy][date]);
    }
    // A firm knows its buyers' orders on every date, once they have begun.

    for (float[] series : open) {
      for (int date = 0; date < series.length; date++) {
        series[date] = Math.min(1, series[date] + (orders && date > 0 ? series[date - 1] : 0));
      }
    }
    return new Tables(units, open, Suppliers.memoize(() -> index(firm, units, open)));
  }

  private float[][] index(int firm, float[][] units, float[][] open) {
    float[][] withGaps = new float[panel.copies()][panel.length()];
    add(withGaps, (copy, date) -> open[copy][date] > 0 ? units[copy][date] : Double.NaN);
    return DemandIndex.of(panel, withGaps, List.copyOf(known(firm).values()), horizon);
  }

  private interface Figure {
    double at(int copy, int date);
  }

  private static void add(float[][] table, Figure figure) {
    for (int copy = 0; copy < table.length; copy++) {
      for (int date = 0; date < table[copy].length; date++) {
        table[copy][date] += (float) figure.at(copy, date);
      }
    }
  }
}
