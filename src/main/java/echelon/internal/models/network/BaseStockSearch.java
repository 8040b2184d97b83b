package echelon.internal.models.network;

import echelon.internal.models.network.NetworkSettings.Firm;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Looks by simulation for the base-stock levels that serve the whole network best.
 *
 * <p>It is a pattern search on local levels, with every candidate on the same episodes. A move
 * changes one link's level, alone or against its supplier's, and alike firms move together. A
 * store's level hardly touches anyone else, so all stores are refitted at once, each by its own
 * result. Levels for each weekday start from the steady ones, shifted by the demand that each must
 * cover, and then also move one day at a time. It finds a local optimum, and stops after a fixed
 * amount of work.
 */
final class BaseStockSearch {
  private static final long SEED = RandomStream.derive(0, "base-stock search");
  private static final double MOST_PERIODS = 2e5;

  /** In firms times periods: one candidate's episodes, and those of all candidates. */
  private static final double WORK_EACH = 2e6;

  private static final double WORK = 1.2e9;

  /** A round over all weekdays that gains less than this share is the last. */
  private static final double SETTLED = 2e-4;

  private final Network network;
  private final Topology topology;
  private final Deadline deadline;
  private final BaseStockSimulation simulation;
  private final int episodes;
  private final BitSet[] covered;

  /** The links that share a level. */
  private final List<int[]> groups;

  private final List<int[]> stores;

  /** The weekdays whose levels a move changes. Steady levels have only day 0. */
  private int[] days = {0};

  private double work;
  private Candidate best;

  /** A local level for each day and link, and each firm's mean score under them. */
  private static final class Candidate {
    final int[] locals;
    final double[] scores;

    Candidate(int[] locals, double[] scores) {
      this.locals = locals;
      this.scores = scores;
    }

    boolean beats(Candidate other) {
      return Sums.of(scores) > Sums.of(other.scores) + 1e-9 * Math.abs(Sums.of(other.scores));
    }
  }

  private BaseStockSearch(
      Layout layout, Deadline deadline, Function<BaseStockSearch, int[]> start) {

    this.deadline = deadline;
    network = layout.network;
    topology = network.topology();
    simulation = new BaseStockSimulation(layout);
    // There are many more levels to try by weekday.
    episodes =
        simulation.episodesFor(
            Math.min(MOST_PERIODS, WORK_EACH / network.firms())
                / (network.week().isSteady() ? 1 : 4));
    covered = IntStream.range(0, network.firms()).mapToObj(network::covered).toArray(BitSet[]::new);
    List<Integer> kinds = network.firstOfKind();
    Map<String, List<Integer>> alike = new LinkedHashMap<>();
    for (int link = 0; link < network.links(); link++) {
      String key = kinds.get(topology.buyer(link)) + " " + topology.label(link, true);
      alike.computeIfAbsent(key, any -> new ArrayList<>()).add(link);
    }
    groups =
        alike.values().stream()
            .map(links -> links.stream().mapToInt(link -> link).toArray())
            .toList();
    stores = groups.stream().filter(group -> topology.stage(buyer(group)) == 0).toList();
    best = play(start.apply(this));
  }

  static BaseStockLevels find(Layout layout, Deadline deadline) {
    BaseStockSearch search = new BaseStockSearch(layout, deadline, BaseStockSearch::guesses);
    search.chooseSuppliers();
    search.scales().forEach(search::descend);
    return search.result(layout);
  }

  static BaseStockLevels byWeekday(BaseStockLevels steady, Deadline deadline) {
    BaseStockSearch search =
        new BaseStockSearch(steady.layout(), deadline, own -> own.shifted(steady));
    int length = search.network.week().length();
    for (double scale : search.scales().filter(scale -> scale <= 0.25).toArray()) {
      Candidate before;
      do {
        before = search.best;
        for (int day = -1; day < length; day++) {
          search.days = day < 0 ? IntStream.range(0, length).toArray() : new int[] {day};
          search.descend(scale);
        }
      } while (scale == 0
          && Sums.of(search.best.scores) - Sums.of(before.scores)
              > SETTLED * Math.abs(Sums.of(before.scores)));
    }
    // A rule that may follow the weekday must not end below one that does not.
    search.keepIfBetter(
        search.play(
            IntStream.range(0, search.best.locals.length)
                .map(i -> steady.levels().get(i % steady.levels().size()).local())
                .toArray()));
    return search.result(steady.layout());
  }

  /** The sizes of moves, as shares of a link's spread, down to 0 for single units. */
  private DoubleStream scales() {
    double widest =
        IntStream.range(0, network.links()).mapToDouble(this::spread).max().orElseThrow();
    return DoubleStream.concat(
        DoubleStream.iterate(1, scale -> scale == 1 || scale * widest >= 1, scale -> scale / 2),
        DoubleStream.of(0));
  }

  private BaseStockLevels result(Layout layout) {
    return new BaseStockLevels(layout, levels(best.locals), Optional.empty(), stopped());
  }

  private int[] guesses() {
    return IntStream.range(0, network.links())
        .map(link -> isFirst(link) ? guess(link) : 0)
        .toArray();
  }

  private int[] shifted(BaseStockLevels steady) {
    int links = network.links();
    return IntStream.range(0, network.week().length() * links)
        .map(
            i -> {
              int link = i % links;
              int firm = topology.buyer(link);
              int delay = network.link(link).delay();
              // A firm's own customers come today too; the firms below cover today's demand
              // themselves.
              double own = network.week().excess(network.firm(firm), i / links);
              return steady.levels().get(link).local()
                  + (int) Math.round(own + excess(firm, i / links, 1, delay));
            })
        .toArray();
  }

  /**
   * What a firm is asked for above its mean, over some of the periods that follow a weekday. Its
   * buyers order ahead by their delay.
   */
  private double excess(int firm, int day, int first, int last) {
    return IntStream.rangeClosed(first, last)
            .mapToDouble(ahead -> network.week().excess(network.firm(firm), day + ahead))
            .sum()
        + topology
            .outgoing(firm)
            .filter(this::isFirst)
            .mapToDouble(
                link -> excess(topology.buyer(link), day + network.link(link).delay(), first, last))
            .sum();
  }

  private void move(int[] locals, int link, int change) {
    for (int day : days) {
      locals[day * network.links() + link] += change;
    }
  }

  private int buyer(int[] group) {
    return topology.buyer(group[0]);
  }

  private boolean isFirst(int link) {
    return topology.incoming(topology.buyer(link)).findFirst().orElseThrow() == link;
  }

  /** How far a link's level may have to move. */
  private double spread(int link) {
    Volumes volumes = network.volumes();
    int firm = topology.buyer(link);
    return Math.max(
        volumes.spread(firm) * Math.sqrt(network.link(link).delay() + 1), volumes.mean(firm) / 2);
  }

  private int guess(int link) {
    int firm = topology.buyer(link);
    int delay = network.link(link).delay();
    int periods = delay + (covered[firm].isEmpty() ? 1 : 0);
    // Demand that is known in time is already taken off the position.
    if (topology.stage(firm) == 0
        && network.firm(firm).demand().stream()
            .allMatch(part -> part.knownAhead().orElse(-1) >= delay)) {
      return 0;
    }
    double safety =
        topology.stage(firm) == 0 ? 1.5 * network.volumes().spread(firm) * Math.sqrt(periods) : 0;
    return (int) Math.round(network.volumes().mean(firm) * periods + safety);
  }

  /** Small moves would never change a firm's main supplier, so each is tried at the start. */
  private void chooseSuppliers() {
    for (int[] group : groups) {
      if (!isFirst(group[0]) && !stopped()) {
        int[] locals = best.locals.clone();
        for (int link : group) {
          topology.incoming(topology.buyer(link)).forEach(other -> locals[other] = 0);
          locals[link] = guess(link);
        }
        keepIfBetter(play(locals));
      }
    }
  }

  /** Makes moves of this size, or of 1 if that is more, until none helps. */
  private void descend(double scale) {
    Candidate before;
    do {
      before = best;
      if (!stopped()) {
        keepIfBetter(refitStores(best, scale));
      }
      for (int[] group : groups) {
        if (!isSeparable(buyer(group))) {
          tryMoves(group, scale, stride(group, scale));
          tryMoves(group, scale, -stride(group, scale));
        }
      }
    } while (best.beats(before) && !stopped());
  }

  /** Whether a firm orders just its demand at any level, which then matters to no other. */
  private boolean isSeparable(int firm) {
    return topology.stage(firm) == 0
        && !network.finite()
        && network.firm(firm).backlogs()
        && !network.firm(firm).discards()
        && topology.incoming(firm).count() == 1;
  }

  private int stride(int[] group, double scale) {
    return (int) Math.max(1, Math.round(scale * spread(group[0])));
  }

  private void tryMoves(int[] group, double scale, int change) {
    if (stopped()) {
      return;
    }
    int[] locals = best.locals.clone();
    Arrays.stream(group).forEach(link -> move(locals, link, change));
    Candidate alone = play(locals);
    boolean feedsStores = topology.stage(buyer(group)) > 0;
    int supplier = topology.supplier(group[0]);
    if (!keepIfBetter(alone)
        && !(feedsStores && keepIfBetter(refitStores(alone, scale / 2)))
        && supplier != Topology.OUTSIDE) {
      int[] against = locals.clone();
      topology.incoming(supplier).forEach(link -> move(against, link, -change * group.length));
      keepIfBetter(play(against));
    }
  }

  /** Tries all stores a step higher and a step lower, and gives each what it did best with. */
  private Candidate refitStores(Candidate from, double scale) {
    Candidate higher = play(moved(from, scale, group -> 1));
    Candidate lower = play(moved(from, scale, group -> -1));
    int[] locals =
        moved(
            from,
            scale,
            group -> {
              double up = gain(group, higher, from);
              double down = gain(group, lower, from);
              return Math.max(up, down) > 0 ? Double.compare(up, down) : 0;
            });
    return Arrays.equals(locals, from.locals) ? from : play(locals);
  }

  private double gain(int[] group, Candidate after, Candidate before) {
    return Arrays.stream(group)
        .map(topology::buyer)
        .mapToDouble(firm -> after.scores[firm] - before.scores[firm])
        .sum();
  }

  private int[] moved(Candidate from, double scale, ToIntFunction<int[]> direction) {
    int[] locals = from.locals.clone();
    for (int[] group : stores) {
      int change = direction.applyAsInt(group) * stride(group, scale);
      Arrays.stream(group).forEach(link -> move(locals, link, change));
    }
    return locals;
  }

  private boolean keepIfBetter(Candidate candidate) {
    boolean better = candidate.beats(best);
    best = better ? candidate : best;
    return better;
  }

  private boolean stopped() {
    return work > WORK || deadline.passed();
  }

  private Candidate play(int[] locals) {
    work += (double) episodes * network.settings().length() * network.firms();
    Sample sample = simulation.play(levels(locals), episodes, SEED);
    return new Candidate(locals, sample.agents().stream().mapToDouble(Estimate::mean).toArray());
  }

  private List<BaseStockLevels.Level> levels(int[] locals) {
    List<BaseStockLevels.Level> levels = new ArrayList<>();
    for (int at = 0; at < locals.length; at++) {
      int link = at % network.links();
      int day = at - link;
      BitSet inside = covered[topology.buyer(link)];
      int below =
          inside.stream()
              .map(
                  firm -> topology.incoming(firm).map(own -> locals[day + own]).max().orElseThrow())
              .sum();
      Firm buyer = network.firm(topology.buyer(link));
      // Where the position is never negative, all levels up to 0 mean that nothing is ordered.
      int local =
          buyer.backlogs() || buyer.foresight().isPresent() || !inside.isEmpty()
              ? locals[at]
              : Math.max(0, locals[at]);
      levels.add(new BaseStockLevels.Level(local + below, !inside.isEmpty(), local));
    }
    return levels;
  }
}
