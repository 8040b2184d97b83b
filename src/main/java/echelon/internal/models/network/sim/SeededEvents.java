package echelon.internal.models.network.sim;

import echelon.internal.data.Demand;
import echelon.internal.data.DemandFeed;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.Week;
import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Draws from a stream for each source, each rationing firm and each report, in each lane. */
public final class SeededEvents implements RandomEvents {

  private final Demand[] distributions;
  private final RandomStream[][] draws;
  private final RandomStream[][] ties;
  private final RandomStream[][] lies;

  /** Take the place of the first draws, source by source, in a batch of one. */
  private final List<DemandFeed> feeds;

  private final Week week;

  /** For each source that follows the weekday, its table on each day. */
  private final Demand[][] byWeekday;

  private final int[] firstWeekday;
  private final int length;

  /** The days of two weeks, which spares a division in each lane. */
  private final int[] cycle;

  /**
   * The period that each source's first and next draw are for. Firms look as far ahead for every
   * part as for the furthest, so the first draws of the others fall before the start.
   */
  private final int[] firstPeriod;

  private final int[] nextPeriod;

  public SeededEvents(Network network, int width) {
    this(network, width, List.of());
  }

  public SeededEvents(Network network, int width, List<DemandFeed> feeds) {
    this.feeds = feeds;

    distributions = network.sources().toArray(Demand[]::new);
    week = network.week();
    byWeekday =
        network.settings().distributions().stream()
            .map(one -> week.tables().getOrDefault(one, List.of()).toArray(Demand[]::new))
            .toArray(Demand[][]::new);
    firstWeekday = new int[width];
    length = week.length();
    cycle = IntStream.range(0, 2 * length).map(day -> day % length).toArray();
    firstPeriod =
        Arrays.copyOf(
            network.settings().firms().stream()
                .flatMapToInt(
                    firm ->
                        firm.demand().stream()
                            .mapToInt(
                                part ->
                                    part.knownAhead()
                                        .map(ahead -> ahead - firm.foresight().orElseThrow())
                                        .orElse(0)))
                .toArray(),
            distributions.length);
    nextPeriod = firstPeriod.clone();
    draws = streams(distributions.length, width);
    ties = streams(network.firms(), width);
    lies = streams(network.reports().size(), width);
  }

  private static RandomStream[][] streams(int sources, int width) {
    RandomStream[][] streams = new RandomStream[sources][width];
    for (RandomStream[] lanes : streams) {
      Arrays.setAll(lanes, lane -> new RandomStream(0));
    }
    return streams;
  }

  void reset(int lane, long seed) {
    for (int i = 0; i < draws.length; i++) {
      long own = RandomStream.derive(seed, i);
      if (i >= feeds.size()) {
        draws[i][lane].reseed(RandomStream.derive(own, "demand"));
      } else {
        feeds.get(i).reset(own);
      }
    }
    System.arraycopy(firstPeriod, 0, nextPeriod, 0, nextPeriod.length);
    firstWeekday[lane] = Math.floorMod(RandomStream.derive(seed, "weekday"), length);
    reseed(ties, lane, RandomStream.derive(seed, "ties"));
    reseed(lies, lane, RandomStream.derive(seed, "lies"));
  }

  private static void reseed(RandomStream[][] streams, int lane, long seed) {
    for (int source = 0; source < streams.length; source++) {
      streams[source][lane].reseed(RandomStream.derive(seed, source));
    }
  }

  @Override
  public void draw(int source, Lanes lanes, int row) {
    int period = nextPeriod[source]++;
    if (source < feeds.size()) {
      lanes.set(row, 0, period < 0 ? 0 : feeds.get(source).next());
    } else if (byWeekday[source].length == 0) {
      distributions[source].sample(draws[source], lanes.values(), row * lanes.width());
    } else {
      int passed = Math.floorMod(period, length);
      for (int lane = 0; lane < firstWeekday.length; lane++) {
        int day = feeds.isEmpty() ? cycle[firstWeekday[lane] + passed] : weekday(lane, period);
        lanes.set(row, lane, byWeekday[source][day].sample(draws[source][lane]));
      }
    }
  }

  @Override
  public void weekdays(int period, int[] into) {
    int passed = period % length;
    for (int lane = 0; lane < into.length; lane++) {
      into[lane] = feeds.isEmpty() ? cycle[firstWeekday[lane] + passed] : weekday(lane, period);
    }
  }

  /** Real days have their own. */
  private int weekday(int lane, int period) {
    int real = period < 0 ? -1 : week.days().indexOf(feeds.get(0).weekday(period));
    return real >= 0 ? real : Math.floorMod(firstWeekday[lane] + period, length);
  }

  @Override
  public double tie(int firm, int lane, int place) {
    return ties[firm][lane].nextDouble();
  }

  @Override
  public double lie(int report, int lane) {
    return lies[report][lane].nextDouble();
  }
}
