package echelon.internal.models.network.sim;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Sight;
import echelon.internal.models.network.spec.Bounds;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.Topology;
import echelon.internal.sim.Sharing;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The row of the lanes in which each of a network's true quantities stands. What a firm sees of
 * them is a {@link View}. A quantity that a firm cannot have stands in the {@link #ZERO} row.
 * Immutable.
 */
public final class Layout {
  static final int ZERO = 0;
  static final int ONE = 1;
  static final int SCRATCH = 2;

  /** The periods played. */
  static final int PERIOD = 3;

  /** The first of a row for each phase of the calendar, which is 1 in that phase. */
  public static final int PHASE = 4;

  public final Network network;
  private final List<FirmRows> firms;
  private final List<LinkRows> links;
  private final List<ReportRows> reports;
  private final Optional<DateRows> dates;
  private final List<List<Forecast>> forecasts;
  private final Views views;
  private int rows;

  /**
   * The rows of one buyer, or of all outside customers: the latest order, what is still owed, and
   * the latest shipment.
   */
  public record Claim(int request, int owed, int shipped) {}

  /**
   * A firm's books.
   *
   * @param unmet the backlog, or what was just lost
   * @param claims its customers' claim, if it has demand, and then those of its outgoing links
   */
  public record FirmRows(
      int stock,
      int backlog,
      int unmet,
      int position,
      int overflow,
      int perished,
      List<Claim> claims,
      Optional<KnownAheadRows> knownAhead,
      List<RegimeRows> regimes,
      Optional<EchelonRows> echelon) {
    public Claim customers() {
      return claims.get(0);
    }

    /** The position that an order-up-to level is compared with: its echelon's, or its own. */
    public int orderPosition(boolean onEchelon) {
      return onEchelon
          ? echelon.orElseThrow().position()
          : knownAhead.map(KnownAheadRows::netPosition).orElse(position);
    }
  }

  /**
   * The rows of a firm that knows demand ahead.
   *
   * @param known the known demand of the coming period; that of later ones follows
   * @param netPosition the position, less the known demand that comes before an order could arrive
   */
  public record KnownAheadRows(int known, int netPosition) {}

  /**
   * For a source whose regime is seen, a row for each regime, which is 1 if the coming period has
   * it.
   */
  public record RegimeRows(int source, int first, int count) {}

  /**
   * The rows of a firm that is told of demand.
   *
   * @param below the stock of the firms below it, with all that is on its way to them
   */
  public record EchelonRows(int below, int position) {}

  /**
   * A link's pipelines.
   *
   * @param travelling the oldest order on its way to the supplier; later ones follow, up to the
   *     {@code order} being placed
   * @param due the goods that arrive next; later ones follow
   */
  public record LinkRows(
      Claim claim, int travelling, int order, int onOrder, int due, int leadTime) {
    public IntStream inTransit() {
      return IntStream.range(due, due + leadTime);
    }
  }

  /**
   * One report. Its latest message has a {@code truth}, a flag that the sender {@code spoke}, what
   * it {@code said}, and that less the truth as an absolute {@code error}.
   *
   * @param figure the quantity that is reported
   * @param queue the oldest of the messages on their way
   */
  public record ReportRows(
      Feature range,
      int figure,
      int truth,
      int spoke,
      int said,
      int error,
      int queue,
      int heard,
      Optional<ChoiceRows> choice) {
    /** A learner that scores every bias needs an output for each. */
    private static final int MAX_BIAS = 40_000;

    int mostBias() {
      return (int) Math.min(MAX_BIAS, range.max() - range.min());
    }
  }

  /**
   * The rows of a sender that chooses what to say: its actions, and the queue and arrival of its
   * spoke flag.
   */
  public record ChoiceRows(int message, Optional<Integer> bias, int queue, int heard) {}

  public Layout(Network network) {
    this.network = network;
    rows = PHASE + network.calendar().phases();
    firms = IntStream.range(0, network.firms()).mapToObj(this::addFirm).toList();
    links = IntStream.range(0, network.links()).mapToObj(this::addLink).toList();
    reports = network.reports().stream().map(this::addReport).toList();
    dates = network.history().map(past -> new DateRows(network, past, this::add));
    forecasts =
        IntStream.range(0, network.firms())
            .mapToObj(firm -> Forecast.of(this, firm, this::add))
            .toList();
    views = new Views(this);
  }

  public FirmRows firm(int firm) {
    return firms.get(firm);
  }

  public LinkRows link(int link) {
    return links.get(link);
  }

  public List<LinkRows> incoming(int firm) {
    return network.topology().incoming(firm).mapToObj(links::get).toList();
  }

  public ReportRows report(int report) {
    return reports.get(report);
  }

  public Optional<DateRows> dates() {
    return dates;
  }

  /**
   * A firm's forecast from its own books and then any for its echelon; none if demand is steady.
   */
  public List<Forecast> forecasts(int firm) {
    return forecasts.get(firm);
  }

  public Forecast forecast(int firm, boolean onEchelon) {
    return forecasts(firm).get(onEchelon ? 1 : 0);
  }

  /**
   * The position that a learner's level is compared with. In a history, that level is a safety
   * stock.
   */
  int learnerPosition(int firm, boolean onEchelon) {
    return dates.isPresent() && network.forecasts()
        ? forecast(firm, onEchelon).safetyStock
        : firm(firm).orderPosition(onEchelon);
  }

  public int rows() {
    return rows;
  }

  public List<AgentSpec> agents() {
    return views.agents;
  }

  public View observation(int firm) {
    return views.own.get(firm);
  }

  /** All that the future depends on, channels aside. In a finite horizon, the period comes last. */
  public View state() {
    return views.state;
  }

  View view(int firm, Sight sight) {
    return switch (sight) {
      case OWN -> observation(firm);
      case ALL_OBSERVATIONS -> views.all;
      case STATE -> views.state;
    };
  }

  /** The rows of a firm's actions: its orders in the order of its links, and then its messages. */
  int[] actions(int firm) {
    IntStream.Builder actions = IntStream.builder();
    incoming(firm).forEach(link -> actions.add(link.order()));
    for (int report : network.chosenBy(firm).toArray()) {
      ChoiceRows choice = report(report).choice().orElseThrow();
      actions.add(choice.message());
      choice.bias().ifPresent(actions::add);
    }
    return actions.build().toArray();
  }

  /** A firm's actions if it orders nothing and tells the truth. */
  public int[] honestActions(int firm) {
    return agents().get(firm).actions().stream().mapToInt(ActionHead::honestChoice).toArray();
  }

  /** The part of a claim's latest request that a firm has met or will meet. */
  int accepted(int firm, Claim claim) {
    return network.firm(firm).backlogs() ? claim.request() : claim.shipped();
  }

  private int add(int count) {
    rows += count;
    return rows - count;
  }

  private FirmRows addFirm(int index) {
    Firm firm = network.firm(index);
    int unmet = add(1);
    long claims = network.topology().outgoing(index).count() + (firm.demand().isEmpty() ? 0 : 1);
    return new FirmRows(
        add(1),
        firm.backlogs() ? unmet : ZERO,
        unmet,
        add(1),
        firm.capacity().isPresent() ? add(1) : ZERO,
        firm.perishable() ? add(1) : ZERO,
        Stream.generate(() -> new Claim(add(1), claims == 1 ? unmet : add(1), add(1)))
            .limit(claims)
            .toList(),
        firm.foresight().stream()
            .mapToObj(ahead -> new KnownAheadRows(add(ahead + 1), add(1)))
            .findAny(),
        IntStream.range(0, firm.demand().size())
            .filter(part -> firm.demand().get(part).seenRegimes() > 0)
            .mapToObj(part -> addRegimes(index, part))
            .toList(),
        network.demandToldTo(index).findAny().map(any -> new EchelonRows(add(1), add(1))));
  }

  private RegimeRows addRegimes(int firm, int part) {
    int count = network.firm(firm).demand().get(part).seenRegimes();
    return new RegimeRows(network.firstSource(firm) + part, add(count), count);
  }

  private LinkRows addLink(int index) {
    Link link = network.link(index);
    return new LinkRows(
        claim(index),
        add(link.orderDelay()),
        add(1),
        add(1),
        add(link.leadTime()),
        link.leadTime());
  }

  private Claim claim(int link) {
    int supplier = network.topology().supplier(link);
    if (supplier == Topology.OUTSIDE) {
      int request = add(1);
      return new Claim(request, ZERO, network.link(link).supply().isPresent() ? add(1) : request);
    }
    List<Claim> claims = firm(supplier).claims();
    return claims.get(
        claims.size()
            - (int) network.topology().outgoing(supplier).filter(later -> later >= link).count());
  }

  private ReportRows addReport(Network.Report report) {
    FirmRows sender = firm(report.sender());
    boolean chosen = report.mode().chosen();
    int figure =
        switch (report.about()) {
          case DEMAND -> accepted(report.sender(), sender.customers());
          case STOCK -> sender.stock();
          case POSITION -> sender.position();
          case FORECAST ->
              sender.knownAhead().orElseThrow().known()
                  + network.firm(report.sender()).foresight().orElseThrow();
        };
    Optional<Integer> bias =
        report.mode() == Sharing.STRATEGIC ? Optional.of(add(1)) : Optional.empty();
    return new ReportRows(
        new Bounds(network).range(report.sender(), report.about()),
        figure,
        chosen ? add(1) : figure,
        chosen ? add(1) : ONE,
        report.truthful() ? figure : add(1),
        report.truthful() ? ZERO : add(1),
        add(report.delay()),
        add(1),
        chosen
            ? Optional.of(new ChoiceRows(add(1), bias, add(report.delay()), add(1)))
            : Optional.empty());
  }
}
