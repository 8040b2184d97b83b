package echelon.internal.models.network.sim;

import echelon.core.Feature;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a firm's forecast of what it faces. {@link Smoothing} works them out. Immutable. */
public final class Forecast {
  /** The name of each smoothing rate, from the highest. */
  public static final List<String> SPEEDS = List.of("fast", "medium", "slow");

  public static final int MEDIUM = 1;

  /** A firm with a history also sees what it faced in so many periods, or in two weeks of days. */
  private static final int RECENT = 7;

  public final int firm;

  /**
   * Whether it counts the demand that the firm is told of in place of those buyers' orders, and so
   * goes with the echelon position.
   */
  public final boolean onEchelon;

  /** The rows that add up to what the firm faced in the period just played. */
  final List<Integer> figures = new ArrayList<>();

  /** One for each incoming link. */
  public final List<Lead> leads;

  /** The forecast for the coming period, and the one that was made for the period just played. */
  final int next;

  public final int made;

  /** The size of the demand: its smoothed level and error, plus 1. */
  public final int scale;

  /** The position, less the medium forecast of the longest lead. */
  public final int safetyStock;

  /** What the firm faced, oldest first. */
  final List<Integer> recent;

  /** Forecasts are cut at this, which keeps them within their bounds. */
  final double most;

  /** The first of the rows that only {@link Smoothing} reads. */
  final int state;

  /**
   * A forecast of all the periods that an order on a link must cover.
   *
   * @param first the row of the fastest of the {@link #SPEEDS}; the others follow
   * @param error the mean absolute error, scaled to so many periods
   * @param adjustment by how much seasons and known columns move the forecast, up and down together
   */
  public record Lead(int link, int periods, int first, int error, int adjustment) {}

  private Forecast(Layout layout, int firm, boolean onEchelon, IntUnaryOperator addRows) {
    this.firm = firm;
    this.onEchelon = onEchelon;
    Network network = layout.network;
    BitSet inside = onEchelon ? network.echelon(firm) : new BitSet();
    if (network.demand(firm).isPresent()) {
      figures.add(layout.firm(firm).customers().request());
    }
    network
        .topology()
        .outgoing(firm)
        .filter(link -> !inside.get(network.topology().buyer(link)))
        .forEach(link -> figures.add(layout.link(link).claim().request()));
    List<Network.Report> told =
        network.demandToldTo(firm).filter(report -> inside.get(report.sender())).toList();
    told.forEach(report -> figures.add(layout.report(network.reports().indexOf(report)).heard()));
    // An echelon's stock must last until it reaches the customers, and until the firm hears of
    // them.
    int below =
        delayBelow(network, firm, inside)
            + told.stream().mapToInt(Network.Report::delay).max().orElse(0);
    leads =
        network
            .topology()
            .incoming(firm)
            .mapToObj(
                link ->
                    new Lead(
                        link,
                        network.link(link).delay() + 1 + below,
                        addRows.applyAsInt(SPEEDS.size()),
                        addRows.applyAsInt(1),
                        addRows.applyAsInt(1)))
            .toList();
    double asked =
        IntStream.concat(network.topology().incoming(firm), network.topology().outgoing(firm))
            .mapToDouble(
                link -> Math.max(network.usualLimits().get(link), network.link(link).limit()))
            .sum();
    most = asked * longest().periods();
    next = addRows.applyAsInt(1);
    made = addRows.applyAsInt(1);
    scale = addRows.applyAsInt(1);
    safetyStock = addRows.applyAsInt(1);
    recent =
        Stream.generate(() -> addRows.applyAsInt(1))
            .limit(
                network.history().isPresent()
                    ? Math.max(RECENT, 2 * network.calendar().phases())
                    : 0)
            .toList();
    state = addRows.applyAsInt(Smoothing.rows(network));
  }

  /** A firm's forecast from its own books, and then one for any echelon that it can work out. */
  static List<Forecast> of(Layout layout, int firm, IntUnaryOperator addRows) {
    Network network = layout.network;
    return Stream.of(false, true)
        .filter(echelon -> network.forecasts() && (!echelon || !network.echelon(firm).isEmpty()))
        .map(echelon -> new Forecast(layout, firm, echelon, addRows))
        .toList();
  }

  private static int delayBelow(Network network, int firm, BitSet inside) {
    Topology topology = network.topology();
    return topology
        .outgoing(firm)
        .filter(link -> inside.get(topology.buyer(link)))
        .map(link -> network.link(link).delay() + delayBelow(network, topology.buyer(link), inside))
        .max()
        .orElse(0);
  }

  public Lead lead(int link) {
    return leads.stream().filter(lead -> lead.link() == link).findAny().orElseThrow();
  }

  Lead longest() {
    return Collections.max(leads, Comparator.comparingInt(Lead::periods));
  }

  /** What the firm observes of it. Stored policies depend on these names and their order. */
  List<View.Entry> entries(Network network, Feature position) {
    String prefix = onEchelon ? "echelon." : "";

    List<View.Entry> entries = new ArrayList<>();
    BiConsumer<String, Integer> show =
        (name, row) -> entries.add(new View.Entry(new Feature(prefix + name, 0, most + 1), row));
    show.accept("nextForecast", next);
    show.accept("demandScale", scale);
    for (Lead lead : leads) {
      String name = network.topology().label(lead.link(), true) + "forecast";
      IntStream.range(0, SPEEDS.size())
          .forEach(speed -> show.accept(name + "-" + SPEEDS.get(speed), lead.first() + speed));
      show.accept(name + "Error", lead.error());
      show.accept(name + "Adjustment", lead.adjustment());
    }
    IntStream.range(0, recent.size())
        .forEach(i -> show.accept("faced-" + (i + 1), recent.get(recent.size() - 1 - i)));
    entries.add(
        new View.Entry(
            new Feature(prefix + "safetyStock", position.min() - most, position.max()),
            safetyStock));
    return entries;
  }
}
