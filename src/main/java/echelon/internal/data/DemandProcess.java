package echelon.internal.data;

import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The demands of some episodes, with one episode in each lane. Each demand is a series, which is
 * drawn on a stream of its own or taken from real days. All series of a lane share its calendar.
 * Serves one thread.
 */
public final class DemandProcess {
  private final Series[] series;
  private final int cycle;

  /** By lane: the phase of the first period, and the first of the real days. */
  private final int[] firstPhases;

  private final int[] firstDays;

  /** The phase of each real day; -1 where it is unknown. */
  private final int[] realPhases;

  private final Optional<RealDays.Episodes> real;
  private final int width;

  private int episodes;

  private interface Series {
    default void start(int lane, long seed) {}

    int draw(int period, int lane);

    /** Writes the demand of so many lanes from {@code at} on. */
    default void draw(int period, int lanes, float[] into, int at) {
      for (int lane = 0; lane < lanes; lane++) {
        into[at + lane] = draw(period, lane);
      }
    }
  }

  /** Independent draws from the table of each lane's phase, or from a single table. */
  private final class Drawn implements Series {
    private final Demand[] tables;
    private final RandomStream[] streams = new RandomStream[width];

    Drawn(List<Demand> tables) {
      this.tables = tables.toArray(Demand[]::new);
      Arrays.setAll(streams, lane -> new RandomStream(0));
    }

    @Override
    public void start(int lane, long seed) {
      streams[lane].reseed(RandomStream.derive(seed, "demand"));
    }

    @Override
    public int draw(int period, int lane) {
      return tables[tables.length == 1 ? 0 : phase(period, lane)].sample(streams[lane]);
    }

    @Override
    public void draw(int period, int lanes, float[] into, int at) {
      if (tables.length == 1) {
        tables[0].sample(streams, into, at);
      } else {
        Series.super.draw(period, lanes, into, at);
      }
    }
  }

  /** Makes a series of each list of {@code tables}. Any real days replace the first series. */
  public DemandProcess(
      DemandCalendar calendar,
      List<List<Demand>> tables,
      Optional<RealDays.Episodes> real,
      int width) {
    this.real = real;
    cycle = calendar.phases();
    firstPhases = new int[width];
    firstDays = new int[width];
    this.width = width;
    realPhases =
        real.stream()
            .flatMap(own -> own.days().weekdays().stream())
            .mapToInt(calendar.weekdays()::indexOf)
            .toArray();
    List<List<Integer>> recorded = real.map(own -> own.days().demands()).orElse(List.of());
    series = new Series[tables.size()];
    Arrays.setAll(
        series, i -> i < recorded.size() ? replay(recorded.get(i)) : new Drawn(tables.get(i)));
  }

  /** One steady series in one lane, for {@link #start(long)} and {@link #next}. */
  public static DemandProcess of(Demand demand, Optional<RealDays.Episodes> real) {
    return new DemandProcess(DemandCalendar.of(List.of()), List.of(List.of(demand)), real, 1);
  }

  /** The days wrap around, since a firm that knows its demand ahead looks past the last. */
  private Series replay(List<Integer> days) {
    return (period, lane) -> days.get(Math.floorMod(firstDays[lane] + period, days.size()));
  }

  /** Starts an episode in a lane. */
  public void start(int lane, long seed) {
    firstPhases[lane] = Math.floorMod(RandomStream.derive(seed, "weekday"), cycle);
    firstDays[lane] = real.isEmpty() ? 0 : real.get().firstDay(episodes++);
    for (int i = 0; i < series.length; i++) {
      series[i].start(lane, RandomStream.derive(seed, i));
    }
  }

  /** Starts an episode of a single series, which takes the episode's seed as its own. */
  public void start(long seed) {
    start(0, seed);
    series[0].start(0, seed);
  }

  /** Writes each lane's demand from {@code at} on. Each series is drawn once a period, in order. */
  public void draw(int index, int period, float[] into, int at) {
    series[index].draw(period, width, into, at);
  }

  /** The demand of a single series in a period, counted from 0. */
  public int next(int period) {
    return series[0].draw(period, 0);
  }

  /** Writes what firms see of a period: a row of lanes for each phase, which is 1 in that phase. */
  public void show(int period, float[] into, int at) {
    Arrays.fill(into, at, at + cycle * width, 0);
    for (int lane = 0; lane < width; lane++) {
      into[at + phase(period, lane) * width + lane] = 1;
    }
  }

  private int phase(int period, int lane) {
    int known =
        realPhases.length == 0
            ? -1
            : realPhases[Math.floorMod(firstDays[lane] + period, realPhases.length)];
    return known >= 0 ? known : Math.floorMod(firstPhases[lane] + period, cycle);
  }
}
