package echelon.internal.models.network.spec;

import echelon.core.Scoring;
import echelon.internal.data.DatedSales;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.Markov;
import echelon.internal.data.Recorded;
import echelon.internal.io.Names;
import echelon.internal.json.Inline;
import echelon.internal.json.OneOrMore;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.Sharing;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A supply network as its scenario file states it. docs/network.md explains each field.
 *
 * @param periods present once they are read, so that a stored run keeps them
 * @param links each has its {@code maxOrder} once they are read, so that a stored run keeps it
 * @param forecasts whether firms are shown forecasts, where demand moves
 */
public record NetworkSettings(
    @Default("null") @Range(min = 1, max = 100_000) Optional<Integer> periods,
    @Default("long-run") Horizon horizon,
    @Default("null") @Range(max = 100_000) Optional<Integer> warmUp,
    @Default("team") Incentive reward,
    @Default("truth") Sharing sharing,
    List<Firm> firms,
    List<Link> links,
    @Default("[]") List<Channel> channels,
    @Default("{}") StermanCoefficients sterman,
    @Default("[]") @OneOrMore List<String> each,
    @Default("true") boolean forecasts) {
  /** Quantities are floats, which hold whole numbers exactly up to about 16.8 million. */
  static final int MAX_UNITS = 10_000_000;

  static final int MAX_DELAY = 365;
  private static final int MAX_PARTS = 10;
  private static final int MAX_FIRMS = 1_000;
  private static final int MAX_LINKS = 5_000;

  /** A replay keeps every figure of every period in memory, which limits firms times periods. */
  static final int MAX_FIRM_PERIODS = 4_000_000;

  public NetworkSettings {
    requireAtMost("firms", firms.size(), MAX_FIRMS);
    requireAtMost("links", links.size(), MAX_LINKS);
    requireAtMost("channels", channels.stream().mapToInt(one -> one.to().size()).sum(), MAX_LINKS);
    Topology topology = new Topology(firms, links);
    topology.check(channels, sharing);
    Volumes volumes = new Volumes(topology);
    Optional<DatedSales> history = history(firms, links, horizon, each);
    int length =
        periods.orElse(
            horizon == Horizon.FINITE ? WarmUp.USUAL_EPISODE : WarmUp.usualEpisode(volumes));
    if (!forecasts && !each.isEmpty()) {
      throw new InvalidFieldException(
          "forecasts", "must be true in a catalogue, whose series only their forecasts tell apart");
    }
    length = history.isEmpty() ? length : WarmUp.window(length, history.get(), volumes);
    if ((long) length * firms.size() > MAX_FIRM_PERIODS) {
      throw new InvalidFieldException(
          "periods",
          "may be at most %s for %s firms"
              .formatted(MAX_FIRM_PERIODS / firms.size(), firms.size()));
    }
    if (horizon == Horizon.FINITE && warmUp.orElse(0) > 0) {
      throw new InvalidFieldException("warmUp", "goes with the long-run horizon only");
    }
    if (warmUp.orElse(0) >= length) {
      throw new InvalidFieldException("warmUp", "must be less than the " + length + " periods");
    }
    periods = Optional.of(length);
    links = new OrderLimits(firms, links, topology, volumes).limited(length);
  }

  /** The first demand that is fitted as history, after a check of what goes with that. */
  private static Optional<DatedSales> history(
      List<Firm> firms, List<Link> links, Horizon horizon, List<String> each) {
    Optional<DatedSales> first =
        Recorded.histories(
                firms.stream()
                    .flatMap(firm -> firm.demand().stream())
                    .map(DemandPart::distribution)
                    .toList())
            .stream()
            .map(Recorded::dated)
            .findFirst();
    if (!Recorded.histories(links.stream().flatMap(link -> link.supply().stream()).toList())
        .isEmpty()) {
      throw new InvalidFieldException(
          "links", "cannot have a history as their supply; choose another fit");
    }
    if (first.isEmpty() && !each.isEmpty()) {
      throw new InvalidFieldException("each", "needs a csv demand with \"fit\": \"history\"");
    }
    if (first.isPresent() && horizon == Horizon.FINITE) {
      throw new InvalidFieldException(
          "horizon", "must be long-run for a history, whose backtest has no fixed length");
    }
    return first;
  }

  /** The periods of an episode. */
  public int length() {
    return periods.orElseThrow();
  }

  private static void requireAtMost(String field, int count, int most) {
    if (count > most) {
      throw new InvalidFieldException(field, "holds " + count + ", but the limit is " + most);
    }
  }

  public enum Horizon {
    LONG_RUN,
    FINITE
  }

  public enum Shortage {
    BACKLOG,
    LOST
  }

  public enum RationingRule {
    PROPORTIONAL,
    EQUAL,
    PRIORITY
  }

  /**
   * The coefficients of Sterman's ordering rule, the same for every firm that plays it.
   *
   * @param theta the weight of the latest orders in the forecast
   * @param alpha the share of the gap that is ordered
   * @param beta the share of what is on order that is counted
   */
  public record StermanCoefficients(
      @Default("0.36") @Range(max = 1) double theta,
      @Default("0.26") @Range(max = 1) double alpha,
      @Default("0.34") @Range(max = 1) double beta) {}

  public enum Topic {
    DEMAND,
    STOCK,
    POSITION,
    FORECAST
  }

  /**
   * One of the independent parts of a firm's demand, which the firm may see so many periods before
   * it comes.
   */
  public record DemandPart(
      @Inline DemandDistribution distribution,
      @Default("null") @Range(max = MAX_DELAY) Optional<Integer> knownAhead) {
    public DemandPart {
      if (knownAhead.isPresent() && distribution instanceof Markov markov && markov.seen()) {
        throw new InvalidFieldException("knownAhead", "does not go with a regime that is seen");
      }
    }

    /** Equal for all histories that have the same known columns. */
    DemandPart withoutSales() {
      return distribution instanceof Recorded own && own.moves()
          ? new DemandPart(
              new Recorded("", own.query().with(Optional.empty(), Map.of()), own.fit(), 0),
              knownAhead)
          : this;
    }

    /** How many regimes the firm can tell apart; 0 if it sees none. */
    public int seenRegimes() {
      return distribution instanceof Markov markov && markov.seen() ? markov.regimes().size() : 0;
    }
  }

  public record Firm(
      String name,
      @Default("0") @Range double holdingCost,
      @Default("0") @Range(max = MAX_UNITS) int initialStock,
      @Default("null") @Range(max = MAX_UNITS) Optional<Integer> capacity,
      @Default("0") @Range double overflowCost,
      @Default("[]") @OneOrMore List<DemandPart> demand,
      @Default("0") @Range double price,
      @Default("backlog") Shortage shortage,
      @Default("0") @Range double shortageCost,
      @Default("proportional") RationingRule rationing,
      @Default("false") boolean perishable) {
    public Firm {
      Names.requireAgentName(name);
      requireAtMost("demand", demand.size(), MAX_PARTS);
      if (initialStock > capacity.orElse(MAX_UNITS)) {
        throw new InvalidFieldException("initialStock", "is above the capacity");
      }
      if (price > 0 && demand.isEmpty()) {
        throw new InvalidFieldException(
            "price",
            "is for a firm with demand; what a firm pays another is their link's unitCost");
      }
    }

    /** How far ahead it sees any of its demand. */
    public OptionalInt foresight() {
      return demand.stream()
          .flatMap(part -> part.knownAhead().stream())
          .mapToInt(periods -> periods)
          .max();
    }

    public boolean backlogs() {
      return shortage == Shortage.BACKLOG;
    }

    /** Whether it ever throws stock away. */
    public boolean discards() {
      return perishable || capacity.isPresent();
    }

    /** Its demands that are fitted as history. */
    public List<Recorded> histories() {
      return Recorded.histories(demand.stream().map(DemandPart::distribution).toList());
    }

    Firm with(String other, List<DemandPart> parts) {
      return new Firm(
          other,
          holdingCost,
          initialStock,
          capacity,
          overflowCost,
          parts,
          price,
          shortage,
          shortageCost,
          rationing,
          perishable);
    }
  }

  public record Link(
      @Default("null") Optional<String> name,
      @Default("null") Optional<String> from,
      String to,
      @Default("0") @Range(max = MAX_DELAY) int orderDelay,
      @Default("0") @Range(max = MAX_DELAY) int leadTime,
      @Default("0") @Range double unitCost,
      @Default("0") @Range double setupCost,
      @Default("null") @Range(max = MAX_UNITS) Optional<Integer> maxOrder,
      @Default("null") Optional<DemandDistribution> supply) {
    public Link {
      name.ifPresent(Names::requireAgentName);
      if (from.isPresent() && supply.isPresent()) {
        throw new InvalidFieldException(
            "supply", "is for a link from outside; a firm ships what it has");
      }
    }

    /** The periods from an order to its goods, if the supplier has them. */
    public int delay() {
      return orderDelay + leadTime;
    }

    public int limit() {
      return maxOrder.orElseThrow();
    }

    Link with(String buyer, int most) {
      return new Link(
          name, from, buyer, orderDelay, leadTime, unitCost, setupCost, Optional.of(most), supply);
    }
  }

  public record Channel(
      String from,
      @OneOrMore List<String> to,
      Topic about,
      @Default("null") Optional<Sharing> sharing,
      @Default("0") @Range(max = MAX_DELAY) int delay,
      @Default("0") @Range double messageCost,
      @Default("0") @Range double penalty) {
    boolean priced() {
      return messageCost + penalty > 0;
    }

    Channel from(String other) {
      return new Channel(other, to, about, sharing, delay, messageCost, penalty);
    }
  }

  /** The parts of each firm's demand, firm by firm, and then each limited supply. */
  public List<DemandDistribution> distributions() {
    return Stream.concat(
            firms.stream().flatMap(firm -> firm.demand().stream()).map(DemandPart::distribution),
            links.stream().flatMap(link -> link.supply().stream()))
        .toList();
  }

  public Scoring scoring() {
    Scoring.Measure measure =
        firms.stream().anyMatch(firm -> firm.price() > 0)
            ? Scoring.Measure.REWARD
            : Scoring.Measure.COST;
    return horizon == Horizon.FINITE
        ? new Scoring(measure, Scoring.Per.EPISODE, length())
        : new Scoring(measure, Scoring.Per.PERIOD, length(), warmUp.orElse(length() / WarmUp.PART));
  }
}
