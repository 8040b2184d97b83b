package echelon.internal.models.network.sim;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.models.network.spec.Bounds;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.models.network.spec.Topology;
import echelon.internal.models.network.spec.Week;
import echelon.internal.sim.Schema;
import echelon.internal.sim.Sharing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The row of {@link Lanes} in which each quantity stands. Each firm's observation is a run of rows
 * that the rules work on in place, so observing is one copy. Not changed once made.
 */
public final class Layout {
  static final int NONE = -1;
  public static final String POSITION = "position";
  public static final String ECHELON_POSITION = "echelonPosition";

  public static final String NET_POSITION = "netPosition";

  public final Network network;
  public final FirmRows[] firms;
  public final LinkRows[] links;
  public final List<ReportRows> reports = new ArrayList<>();
  public final List<AgentSpec> agents = new ArrayList<>();

  final int zero;
  final int one;
  final int scratch;

  private final Schema state = new Schema();
  private final List<Integer> stateRows = new ArrayList<>();

  private final Topology topology;
  private final Bounds bounds;
  private final double periods;

  /** The observed rows, which come first, firm by firm. */
  private final Schema observed = new Schema();

  private int rows;

  /**
   * What outside customers, or a buyer on one link, asked for, are still owed and were just sent.
   */
  public static final class Claim {
    public int request;
    public int owed;
    public int shipped;
  }

  public static final class FirmRows {
    public int first;
    public int stock;
    public int backlog;
    public int position;
    public int echelonPosition = NONE;
    int period = NONE;

    /** The first of a row for each of the {@link Week#days}, which is 1 on that day. */
    public int weekday = NONE;

    /** The demand that it knows of for the coming period, which that of later ones follows. */
    public int known = NONE;

    /** The position, less the known demand that comes before an order could arrive. */
    int netPosition = NONE;

    /** The row of each of its actions. */
    final List<Integer> actions = new ArrayList<>();

    /** What its base-stock level is compared with, unless that covers other firms. */
    int ownPosition() {
      return netPosition == NONE ? position : netPosition;
    }

    /** The backlog, or what was just lost. */
    public int unmet;

    int capacity;
    public int overflow;
    public int perished;

    /** The stock of its {@link Network#echelon}, with all that is on its way there. */
    int below;

    /** Its customers' claim, if it has demand, and then those of its outgoing links. */
    public Claim[] claims = new Claim[0];
  }

  public static final class LinkRows {
    public final Claim claim = new Claim();

    /** The first of the orders on their way to the supplier. The one being placed follows them. */
    public int travelling;

    public int order;
    int onOrder;

    /** The goods that arrive next, which later ones follow. */
    public int due;
  }

  public Layout(Network network) {
    this.network = network;
    topology = network.topology();
    bounds = new Bounds(network);
    periods = network.settings().length();
    firms = Stream.generate(FirmRows::new).limit(network.firms()).toArray(FirmRows[]::new);
    links = Stream.generate(LinkRows::new).limit(network.links()).toArray(LinkRows[]::new);
    for (Network.Report report : network.reports()) {
      ReportRows at = new ReportRows();
      at.heard = new int[report.receivers().size()];
      at.range = bounds.range(report.sender(), report.about());
      reports.add(at);
    }
    IntStream.range(0, firms.length).forEach(this::addAgent);
    rows = observed.features().size();
    zero = add(1);
    one = add(1);
    scratch = add(1);
    IntStream.range(0, firms.length).forEach(this::addFirm);
    IntStream.range(0, links.length).forEach(this::addLink);
    IntStream.range(0, reports.size()).forEach(this::addReport);
    for (int day = 0; day < network.week().days().size(); day++) {
      addState(firms[0].weekday + day, network.week().name(day), 1);
    }
    if (network.finite()) {
      state.add("period", 0, periods);
    }
  }

  /** All that the future depends on, channels aside. */
  List<Feature> stateFeatures() {
    return state.features();
  }

  /** Their rows, but for the period, which comes last. */
  public int[] stateRows() {
    return stateRows.stream().mapToInt(row -> row).toArray();
  }

  public int rows() {
    return rows;
  }

  /** The features of all agents. */
  int observations() {
    return observed.features().size();
  }

  private int add(int count) {
    rows += count;
    return rows - count;
  }

  private int observe(String name, Feature range) {
    return observed.add(name, range.min(), range.max());
  }

  private void addAgent(int firm) {
    FirmRows at = firms[firm];
    at.first = observed.features().size();
    addBooks(firm, at);
    addForesight(firm, at);
    addNews(firm, at);
    Week week = network.week();
    if (!week.isSteady()) {
      at.weekday = observed.add(week.length(), week::name, 0, 1);
    }
    if (network.finite()) {
      at.period = observed.add("period", 0, periods);
    }
    boolean echelon = !network.covered(firm).isEmpty();

    List<ActionHead> heads = new ArrayList<>();
    for (int link : topology.incoming(firm).toArray()) {
      heads.add(
          new ActionHead(
              topology.label(link, true) + "order",
              network.link(link).limit() + 1,
              Optional.of(stock(firm, echelon)),
              network.link(link).setupCost() > 0
                  ? ActionHead.Kind.SETUP_COST
                  : ActionHead.Kind.PLAIN));
    }
    for (int i = 0; i < reports.size(); i++) {
      Network.Report report = network.reports().get(i);
      if (report.sender() == firm && report.mode().chosen()) {
        heads.addAll(Channels.heads(network, report, reports.get(i)));
      }
    }
    List<Feature> all = observed.features();
    agents.add(new AgentSpec(network.firm(firm).name(), all.subList(at.first, all.size()), heads));
  }

  /** The observation that a firm's levels are compared with. */
  public String stock(int firm, boolean onEchelon) {
    return onEchelon ? ECHELON_POSITION : firms[firm].netPosition == NONE ? POSITION : NET_POSITION;
  }

  private void addForesight(int firm, FirmRows at) {
    network
        .firm(firm)
        .foresight()
        .ifPresent(
            ahead -> {
              observed.add(ahead, i -> "known-" + i, 0, bounds.mostDemand(firm));
              int last =
                  observed.add(ahead == 0 ? "known-0" : "forecast", 0, bounds.mostDemand(firm));
              at.known = last - ahead;
              Feature position = bounds.range(firm, Topic.POSITION);
              at.netPosition =
                  observed.add(
                      NET_POSITION,
                      position.min() - (ahead + 1) * bounds.mostDemand(firm),
                      position.max());
            });
  }

  private void addBooks(int firm, FirmRows at) {
    at.stock = observe("stock", bounds.range(firm, Topic.STOCK));
    at.backlog = observed.add("backlog", 0, bounds.mostBacklog(firm));
    at.position = observe(POSITION, bounds.range(firm, Topic.POSITION));
    for (int link : topology.incoming(firm).toArray()) {
      String label = topology.label(link, true);
      double most = periods * network.link(link).limit();
      links[link].onOrder = observed.add(label + "onOrder", 0, most);
      links[link].due =
          observed.add(network.link(link).leadTime(), i -> label + "due-" + (i + 1), 0, most);
    }
    List<Claim> claims = new ArrayList<>();
    if (network.demand(firm).isPresent()) {
      claims.add(new Claim());
      claims.get(0).request = observe("demand", bounds.range(firm, Topic.DEMAND));
    }
    for (int link : topology.outgoing(firm).toArray()) {
      claims.add(links[link].claim);
      links[link].claim.request =
          observed.add(topology.label(link, false) + "order", 0, network.link(link).limit());
    }
    at.claims = claims.toArray(Claim[]::new);
  }

  private void addNews(int firm, FirmRows at) {
    for (int i = 0; i < reports.size(); i++) {
      Network.Report report = network.reports().get(i);
      int place = report.receivers().indexOf(firm);
      if (place >= 0) {
        Feature range = reports.get(i).range;
        String name = network.firm(report.sender()).name() + "." + range.name();
        reports.get(i).heard[place] = observed.add(name, Math.min(0, range.min()), range.max());
        if (report.mode().chosen()) {
          observed.add(name + ".heard", 0, 1);
        }
      }
    }
    if (network.demandToldTo(firm).findAny().isPresent()) {
      Feature own = bounds.range(firm, Topic.POSITION);
      double told =
          network
              .demandToldTo(firm)
              .mapToDouble(report -> bounds.mostDemand(report.sender()))
              .sum();
      double initial =
          network.echelon(firm).stream()
              .mapToDouble(other -> network.firm(other).initialStock())
              .sum();
      at.echelonPosition =
          observed.add(ECHELON_POSITION, own.min() - periods * told, own.max() + initial);
    }
  }

  private void addFirm(int firm) {
    FirmRows at = firms[firm];
    String name = network.firm(firm).name();
    at.unmet = network.firm(firm).backlogs() ? at.backlog : add(1);
    at.capacity = add(1);
    at.overflow = add(1);
    at.perished = add(1);
    at.below = add(1);
    for (Claim claim : at.claims) {
      claim.owed = at.claims.length == 1 ? at.unmet : add(1);
      claim.shipped = add(1);
    }
    addState(at.stock, name + ".stock", bounds.range(firm, Topic.STOCK).max());
    if (network.firm(firm).backlogs() && network.demand(firm).isPresent()) {
      addState(at.claims[0].owed, name + ".customerBacklog", periods * bounds.mostDemand(firm));
    }
    for (int i = 0; i <= network.firm(firm).foresight().orElse(NONE); i++) {
      addState(at.known + i, name + ".known-" + i, bounds.mostDemand(firm));
    }
  }

  private void addLink(int index) {
    LinkRows at = links[index];
    Link link = network.link(index);
    String name = name(index);
    at.travelling = add(link.orderDelay());
    at.order = add(1);
    firms[topology.buyer(index)].actions.add(at.order);
    if (topology.supplier(index) == Topology.OUTSIDE) {
      at.claim.request = add(1);
      at.claim.shipped = link.supply().isPresent() ? add(1) : at.claim.request;
    } else if (network.firm(topology.supplier(index)).backlogs()) {
      addState(at.claim.owed, name + "owed", periods * link.limit());
    }
    for (int i = 0; i < link.orderDelay(); i++) {
      addState(at.travelling + i, name + "ordered-" + (i + 1), link.limit());
    }
    for (int i = 0; i < link.leadTime(); i++) {
      addState(at.due + i, name + "due-" + (i + 1), periods * link.limit());
    }
  }

  /** The start of the names of a link's quantities. */
  public String name(int link) {
    return network.firm(topology.buyer(link)).name() + "." + topology.label(link, true);
  }

  private void addState(int row, String name, double most) {
    state.add(name, 0, most);
    stateRows.add(row);
  }

  private void addReport(int index) {
    Network.Report report = network.reports().get(index);
    ReportRows at = reports.get(index);
    FirmRows sender = firms[report.sender()];
    at.queue = add(report.delay());
    at.figure =
        switch (report.about()) {
          case DEMAND -> accepted(report.sender(), sender.claims[0]);
          case STOCK -> sender.stock;
          case POSITION -> sender.position;
          case FORECAST -> sender.known + network.firm(report.sender()).foresight().orElseThrow();
        };
    at.truth = report.mode().chosen() ? add(1) : at.figure;
    at.spoke = report.mode().chosen() ? add(1) : one;
    at.said = report.truthful() ? at.figure : add(1);
    at.error = report.truthful() ? zero : add(1);
    if (report.mode().chosen()) {
      at.spokeQueue = add(report.delay());
      at.message = add(1);
      sender.actions.add(at.message);
    }
    if (report.mode() == Sharing.STRATEGIC) {
      at.bias = add(1);
      sender.actions.add(at.bias);
    }
  }

  /** The part of a claim's latest request that a firm has met or will meet. */
  int accepted(int firm, Claim claim) {
    return network.firm(firm).backlogs() ? claim.request : claim.shipped;
  }
}
