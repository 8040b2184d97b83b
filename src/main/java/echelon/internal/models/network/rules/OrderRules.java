package echelon.internal.models.network.rules;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.io.Csv;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.Positions;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.Topology;
import echelon.spi.Default;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * A rule's parameters for each link, or for each phase of the calendar and then each link.
 *
 * @param exact each firm's profit under them, if it is known without simulation
 * @param cutShort whether the search for them was stopped
 */
public record OrderRules(
    Layout layout,
    RuleFamily family,
    List<Level> levels,
    Optional<List<Double>> exact,
    boolean cutShort) {
  /** Rules whose value takes a simulation. */
  public OrderRules(Layout layout, RuleFamily family, List<Level> levels, boolean cutShort) {
    this(layout, family, levels, Optional.empty(), cutShort);
  }

  /** Rules under which a theorem gives each firm's profit. */
  public static OrderRules proven(
      Layout layout, RuleFamily family, List<Level> levels, double... profits) {
    return new OrderRules(
        layout, family, levels, Optional.of(Arrays.stream(profits).boxed().toList()), false);
  }

  /**
   * The buyer orders up to {@code level}, on its echelon position or on its own.
   *
   * @param local that level less those of the firms that it covers
   * @param lot the least that is worth ordering, which is S - s
   * @param cap the most that is ordered, on average over the periods
   * @param forecast if present, it gives the level and the lot
   */
  public record Level(
      int level,
      boolean onEchelon,
      int local,
      int lot,
      double cap,
      @Default("null") Optional<ForecastLevel> forecast) {
    public Level(int level, boolean onEchelon, int local, int lot, double cap) {
      this(level, onEchelon, local, lot, cap, Optional.empty());
    }

    /** In a period, counted from 0. A cap of 1.5 is 1 and 2 in turn. */
    int capIn(int period) {
      return (int) (Math.floor(cap * (period + 1)) - Math.floor(cap * period));
    }

    /** A base-stock level, with no lot and no cap. */
    public Level(int level, boolean onEchelon, int local, Link link) {
      this(level, onEchelon, local, 1, link.limit());
    }
  }

  /** The same in a network that has at least the channels that these rules use. */
  public OrderRules in(Layout other) {
    return new OrderRules(other, family, levels, cutShort);
  }

  public OrderRules cutShortIf(boolean stopped) {
    return new OrderRules(layout, family, levels, exact, cutShort || stopped);
  }

  public boolean usesChannels() {
    return levels.stream().anyMatch(Level::onEchelon);
  }

  /** 1, unless the levels follow the weekday. */
  public int phases() {
    return levels.size() / layout.network.links();
  }

  public Level level(int phase, int link) {
    return levels.get(phase * layout.network.links() + link);
  }

  public Policy policy(int firm) {
    return new RulePolicy(this, firm);
  }

  public Benchmark benchmark() {
    if (family == RuleFamily.FORECAST) {
      return Benchmark.simulated(
              "the forecast over the lead time and one period, plus a safety stock; tuned by"
                  + " simulation",
              this::policy)
          .cutShortIf(cutShort);
    }
    StringJoiner listed =
        new StringJoiner(", ", ": ", "").setEmptyValue(phases() > 1 ? " for each weekday" : "");
    if (phases() == 1 && levels.size() <= Network.FEW) {
      IntStream.range(0, levels.size()).mapToObj(this::describe).forEach(listed::add);
    }
    if (exact.isEmpty()) {
      return Benchmark.simulated("the best levels found" + listed, this::policy)
          .cutShortIf(cutShort);
    }
    double[] rewards = exact.get().stream().mapToDouble(reward -> reward).toArray();
    return Benchmark.of(Method.EXACT, rewards, "the best levels" + listed, this::policy);
  }

  private String describe(int link) {
    Level at = levels.get(link);
    return layout.network.prefix(link).replace('.', ' ')
        + (at.lot() > 1 ? "(%s, %s)".formatted(at.level() - at.lot(), at.level()) : at.level())
        + (isCapped(at, link) ? " capped at " + Csv.number(at.cap()) : "");
  }

  boolean isCapped(Level level, int link) {
    return level.cap() < layout.network.link(link).limit();
  }

  /** Link by link, and within a link by weekday. */
  public List<OrderLevel> listed() {
    Topology topology = layout.network.topology();
    List<OrderLevel> listed = new ArrayList<>();
    for (int link = 0; link < layout.network.links(); link++) {
      for (int phase = 0; phase < phases(); phase++) {
        Level level = level(phase, link);
        listed.add(
            new OrderLevel(
                topology.names().get(topology.buyer(link)),
                topology.name(link, true),
                phases() == 1 ? "" : layout.network.calendar().names().get(phase),
                level.level(),
                new Positions(layout).name(topology.buyer(link), level.onEchelon()),
                level.local()));
      }
    }
    return listed;
  }
}
