package echelon.internal.models.network.spec;

import echelon.internal.data.Demand;
import echelon.internal.data.DemandCalendar;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.Windows;
import echelon.internal.models.network.spec.NetworkSettings.Channel;
import echelon.internal.models.network.spec.NetworkSettings.DemandPart;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Horizon;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.sim.Sharing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario with what follows from it, and the channels that are in use. Immutable.
 *
 * @param usualLimits the order limit that each link would have if it stated none
 * @param reports one for each channel that is not silent
 * @param history present if a demand is fitted as history
 * @param forecasts whether firms make any
 */
public record Network(
    NetworkSettings settings,
    Topology topology,
    Volumes volumes,
    DemandCalendar calendar,
    List<Integer> usualLimits,
    List<Report> reports,
    Optional<PastDemand> history,
    boolean forecasts) {
  /** Reports list up to this many firms or links one by one, and summarise more. */
  public static final int FEW = 8;

  /** What one firm tells others. */
  public record Report(int sender, List<Integer> receivers, Sharing mode, Channel channel) {
    public Topic about() {
      return channel.about();
    }

    public int delay() {
      return channel.delay();
    }

    public boolean truthful() {
      return mode == Sharing.TRUTH;
    }

    /**
     * Whether it tells the truth at least if the sender wants to, as the benchmarks' senders do.
     */
    public boolean canBeTrue() {
      return mode != Sharing.LIE;
    }

    private Report withoutSender() {
      return new Report(0, receivers, mode, channel.from("any"));
    }
  }

  public static Network of(NetworkSettings settings) {
    Topology topology = new Topology(settings.firms(), settings.links());
    Volumes volumes = new Volumes(topology);
    OrderLimits limits = new OrderLimits(settings.firms(), settings.links(), topology, volumes);
    List<Integer> usual = Arrays.stream(limits.usual(settings.length())).boxed().toList();
    DemandCalendar calendar = DemandCalendar.of(settings.distributions());
    Optional<PastDemand> history = PastDemand.of(settings, volumes);
    boolean forecasts =
        settings.forecasts()
            && IntStream.range(0, settings.firms().size()).anyMatch(volumes::moves);
    return new Network(settings, topology, volumes, calendar, usual, List.of(), history, forecasts)
        .sharing(index -> settings.channels().get(index).sharing().orElse(settings.sharing()));
  }

  /** The same network with each channel, by its position, in this mode. */
  public Network sharing(IntFunction<Sharing> modes) {
    List<Report> open = new ArrayList<>();
    for (int i = 0; i < settings.channels().size(); i++) {
      Channel channel = settings.channels().get(i);
      if (modes.apply(i) != Sharing.NONE) {
        List<Integer> receivers = channel.to().stream().map(topology::firm).toList();
        open.add(new Report(topology.firm(channel.from()), receivers, modes.apply(i), channel));
      }
    }
    return new Network(
        settings, topology, volumes, calendar, usualLimits, open, history, forecasts);
  }

  /** The same for rules that need no forecasts, which it then plays faster. */
  public Network withoutForecasts() {
    return new Network(settings, topology, volumes, calendar, usualLimits, reports, history, false);
  }

  /** The windows of the training dates that its episodes play, if it has a history. */
  public Optional<Windows> windows() {
    return history
        .map(PastDemand::panel)
        .map(
            panel ->
                new Windows.Drawn(
                    panel, panel.heldOutFrom(), settings.length(), settings.scoring().warmUp()));
  }

  public int firms() {
    return settings.firms().size();
  }

  public int links() {
    return settings.links().size();
  }

  public Firm firm(int firm) {
    return settings.firms().get(firm);
  }

  public Link link(int link) {
    return settings.links().get(link);
  }

  /** The link into a firm that has one supplier. */
  public Link supply(int firm) {
    return link(topology.firstLink(firm));
  }

  /** A firm's incoming links by their delay, and equally fast ones by their unit cost. */
  public List<Integer> fastestFirst(int firm) {
    Comparator<Link> bySpeed =
        Comparator.comparingInt(Link::delay).thenComparingDouble(Link::unitCost);
    return topology
        .incoming(firm)
        .boxed()
        .sorted(Comparator.comparing(this::link, bySpeed))
        .toList();
  }

  /** Whether a link's supplier is a firm that keeps the orders it cannot fill. */
  public boolean backlogsOn(int link) {
    return topology.supplier(link) != Topology.OUTSIDE && firm(topology.supplier(link)).backlogs();
  }

  public Optional<Demand> demand(int firm) {
    return volumes.demand(firm);
  }

  /** The demand of a network that has one link, if it has a single part. */
  public Optional<DemandDistribution> onlyDemand() {
    return links() == 1 && firm(0).demand().size() == 1
        ? Optional.of(firm(0).demand().get(0).distribution())
        : Optional.empty();
  }

  /** The firms that have customers outside the network. */
  public IntStream sellers() {
    return IntStream.range(0, firms()).filter(firm -> demand(firm).isPresent());
  }

  /**
   * The sources of chance in each period: a table for each of the {@link
   * NetworkSettings#distributions}.
   */
  public List<Demand> sources() {
    return settings.distributions().stream().map(volumes::tabulate).toList();
  }

  /** The source of the first part of a firm's demand. */
  public int firstSource(int firm) {
    return IntStream.range(0, firm).map(earlier -> firm(earlier).demand().size()).sum();
  }

  public int supplySource(int link) {
    Stream<Link> earlier = settings.links().stream().limit(link);
    return firstSource(firms()) + (int) earlier.filter(one -> one.supply().isPresent()).count();
  }

  public Set<NetworkFeature> features() {
    return Arrays.stream(NetworkFeature.values())
        .filter(feature -> feature.objection(this).isPresent())
        .collect(Collectors.toSet());
  }

  public boolean finite() {
    return settings.horizon() == Horizon.FINITE;
  }

  /** The start of the names of a link's quantities. */
  public String prefix(int link) {
    return firm(topology.buyer(link)).name() + "." + topology.label(link, true);
  }

  /** The numbers of the reports in which a firm chooses what to say. */
  public IntStream chosenBy(int firm) {
    return IntStream.range(0, reports.size())
        .filter(i -> reports.get(i).sender() == firm && reports.get(i).mode().chosen());
  }

  /** The reports of demand that reach a firm. */
  public Stream<Report> demandToldTo(int firm) {
    return reports.stream()
        .filter(report -> report.about() == Topic.DEMAND && report.receivers().contains(firm));
  }

  /**
   * The firms below this one whose stock it can work out: they get all their goods through it, none
   * perishes, and it is told of all the demand that they serve.
   */
  public BitSet echelon(int firm) {
    Set<Integer> told = demandToldTo(firm).map(Report::sender).collect(Collectors.toSet());
    BitSet inside = new BitSet();
    topology
        .atOrBelow(firm)
        .filter(other -> other != firm && !firm(other).perishable())
        .filter(other -> demand(other).isEmpty() || told.contains(other))
        .forEach(inside::set);
    IntPredicate through =
        supplier -> supplier == firm || (supplier != Topology.OUTSIDE && inside.get(supplier));
    for (int before = -1; before != inside.cardinality(); ) {
      before = inside.cardinality();
      for (int other : inside.stream().toArray()) {
        inside.set(
            other,
            topology.incoming(other).map(topology::supplier).allMatch(through)
                && topology.outgoing(other).map(topology::buyer).allMatch(inside::get));
      }
    }
    return inside;
  }

  /**
   * The part of a firm's {@link #echelon} that its base-stock level covers: all, or none if it is
   * lied to.
   */
  public BitSet covered(int firm) {
    return demandToldTo(firm).allMatch(Report::truthful) ? echelon(firm) : new BitSet();
  }

  /** Whether any firm could order on an echelon position. */
  public boolean hasEchelons() {
    return IntStream.range(0, firms()).anyMatch(firm -> !covered(firm).isEmpty());
  }

  /** Whether a firm's echelon position can miss demand, or stock that is thrown away below it. */
  public boolean echelonMayDrift(int firm) {
    return !demandToldTo(firm).allMatch(Report::truthful)
        || echelon(firm).stream().anyMatch(other -> firm(other).capacity().isPresent());
  }

  /** Equal for firms that differ in name alone, and have the same suppliers. */
  record Kind(
      Firm firm,
      List<Link> supplies,
      List<Integer> customers,
      List<Report> heard,
      List<Report> chosen) {}

  Kind kind(int firm) {
    return kind(firm, firm(firm).demand());
  }

  private Kind kind(int firm, List<DemandPart> demand) {
    Stream<Link> supplies = topology.incoming(firm).mapToObj(this::link);
    return new Kind(
        firm(firm).with("any", demand),
        supplies.map(link -> link.with("any", link.limit())).toList(),
        topology.outgoing(firm).boxed().toList(),
        reports.stream().filter(report -> report.receivers().contains(firm)).toList(),
        chosenBy(firm).mapToObj(reports::get).map(Report::withoutSender).toList());
  }

  /** For each firm, the first of its {@link #kind}. */
  public List<Integer> firstOfKind() {
    return firstOf(this::kind);
  }

  /**
   * For each firm, the first that differs from it only in its name and in which history is its
   * demand.
   */
  public List<Integer> firstAlikeButForSales() {
    return firstOf(
        firm -> kind(firm, firm(firm).demand().stream().map(DemandPart::withoutSales).toList()));
  }

  private List<Integer> firstOf(IntFunction<Kind> kinds) {
    Map<Kind, Integer> first = new HashMap<>();
    return IntStream.range(0, firms())
        .mapToObj(firm -> first.computeIfAbsent(kinds.apply(firm), any -> firm))
        .toList();
  }

  /**
   * Each firm's sales less purchases a period, if all demand is met and no firm has two suppliers.
   */
  public double[] margins() {
    double[] margins = new double[firms()];
    for (int link = 0; link < links(); link++) {
      int buyer = topology.buyer(link);
      double paid = link(link).unitCost() * volumes.mean(buyer);
      margins[buyer] += firm(buyer).price() * demand(buyer).map(Demand::mean).orElse(0.0) - paid;
      if (topology.supplier(link) != Topology.OUTSIDE) {
        margins[topology.supplier(link)] += paid;
      }
    }
    return margins;
  }

  /** For each firm, the least that the network pays outside for a unit that gets there. */
  public double[] leastUnitCosts() {
    double[] costs = new double[firms()];
    IntToDoubleFunction cost =
        link ->
            topology.supplier(link) == Topology.OUTSIDE
                ? link(link).unitCost()
                : costs[topology.supplier(link)];
    for (int firm : topology.upstreamFirst()) {
      costs[firm] = topology.incoming(firm).mapToDouble(cost).min().orElseThrow();
    }
    return costs;
  }
}
