package echelon.internal.data;

import echelon.internal.random.RandomStream;
import echelon.internal.sales.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The demands of some episodes, with one episode in each lane. Each demand is a series, which is
 * drawn on a stream of its own or taken from real days. All series of a lane share its calendar.
 * Serves one thread.
 */
public final class DemandProcess {
  private final DemandSeries[] series;
  private final int cycle;

  /** By lane: the phase of the first period, and the first of the real days. */
  private final int[] firstPhases;

  private final int[] firstDays;

  /** By lane, in a history: the copy, and the weight of its score. */
  private final int[] copies;

  private final float[] weights;
  private final Optional<Windows> windows;
  private final int lastVisible;

  /** The phase of each real day; -1 where it is unknown. */
  private final int[] realPhases;

  private final Optional<RealDays.Episodes> real;
  private final int width;

  private int episodes;

  /**
   * Makes a series of each distribution, whose tables {@code tabulate} may have ready. Any real
   * days replace the first series.
   */
  public DemandProcess(
      DemandCalendar calendar,
      List<DemandDistribution> distributions,
      Function<DemandDistribution, Demand> tabulate,
      Optional<RealDays.Episodes> real,
      Optional<Windows> windows,
      int width) {
    this.real = real;
    this.windows = windows;
    copies = new int[width];
    weights = new float[width];
    lastVisible = windows.map(Windows::lastVisible).orElse(0);
    cycle = calendar.phases();
    firstPhases = new int[width];
    firstDays = new int[width];
    this.width = width;
    IntStream weekdays =
        windows
            .map(Windows::panel)
            .filter(panel -> panel.period() == Period.DAY)
            .map(panel -> IntStream.range(0, 7).map(date -> Period.weekday(panel.number(date))))
            .orElseGet(
                () ->
                    real.stream()
                        .flatMap(own -> own.days().weekdays().stream())
                        .mapToInt(day -> day));
    realPhases = weekdays.map(calendar.weekdays()::indexOf).toArray();
    List<List<Integer>> recorded = real.map(own -> own.days().demands()).orElse(List.of());
    series = new DemandSeries[distributions.size()];
    Arrays.setAll(
        series,
        i ->
            i < recorded.size()
                ? replay(recorded.get(i))
                : drawn(distributions.get(i), calendar, tabulate));
  }

  private DemandSeries drawn(
      DemandDistribution one,
      DemandCalendar calendar,
      Function<DemandDistribution, Demand> tabulate) {
    if (one instanceof Recorded recorded && recorded.moves()) {
      float[][] units = windows.orElseThrow().panel().units(recorded);
      // An unknown demand is NaN, which the cast makes 0.
      return (period, lane) ->
          (int) units[copies[lane]][Math.max(0, Math.min(firstDays[lane] + period, lastVisible))];
    }
    if (one instanceof Markov markov) {
      return new DemandSeries.Regimes(
          markov, markov.regimes().stream().map(tabulate).toList(), width);
    }
    if (one instanceof Autoregressive ar1) {
      return new DemandSeries.Shocks(ar1, tabulate.apply(one).max(), width);
    }
    return new DemandSeries.Independent(
        calendar.tables().getOrDefault(one, List.of(tabulate.apply(one))), this::phase, width);
  }

  /** One steady series in one lane, for {@link #start(long)} and {@link #next}. */
  public static DemandProcess of(Demand demand, Optional<RealDays.Episodes> real) {
    return new DemandProcess(
        DemandCalendar.of(List.of()),
        List.of(new DemandDistribution.Poisson(0)),
        any -> demand,
        real,
        Optional.empty(),
        1);
  }

  /** The days wrap around, since a firm that knows its demand ahead looks past the last. */
  private DemandSeries replay(List<Integer> days) {
    return (period, lane) -> days.get(Math.floorMod(firstDays[lane] + period, days.size()));
  }

  /** Starts an episode in a lane. */
  public void start(int lane, long seed) {
    firstPhases[lane] = Math.floorMod(RandomStream.derive(seed, "weekday"), cycle);
    firstDays[lane] = real.isEmpty() ? 0 : real.get().firstDay(episodes++);
    if (windows.isPresent()) {
      Windows.Start start = windows.get().start(seed, episodes++);
      copies[lane] = start.copy();
      firstDays[lane] = start.date();
      weights[lane] = (float) start.weight();
    }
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

  /**
   * Writes a row of lanes for each regime of a {@link Markov} series, which is 1 if the next draw
   * has that regime.
   */
  public void showRegime(int index, int regimes, float[] into, int at) {
    int[] coming = ((DemandSeries.Regimes) series[index]).coming;
    Arrays.fill(into, at, at + regimes * width, 0);
    for (int lane = 0; lane < width; lane++) {
      into[at + coming[lane] * width + lane] = 1;
    }
  }

  /**
   * Writes each lane's figure in a table of its history's {@link Panel}. A table may have one row
   * for all copies, or one column for all dates.
   */
  public void read(float[][] table, int period, float[] into, int at) {
    int last = Math.min(lastVisible, table[0].length - 1);
    for (int lane = 0; lane < width; lane++) {
      int date = firstDays[lane] + period;
      into[at + lane] =
          table[table.length == 1 ? 0 : copies[lane]][date < 0 ? 0 : Math.min(date, last)];
    }
  }

  /** The most periods of history that lie before a lane's episode. */
  public int periodsBefore() {
    int latest = 0;
    for (int first : firstDays) {
      latest = Math.max(latest, first);
    }
    return windows.isEmpty() ? 0 : latest - 1;
  }

  /** What a lane's score is multiplied by. */
  public double weight(int lane) {
    return windows.isEmpty() ? 1 : weights[lane];
  }

  private int phase(int period, int lane) {
    int known =
        realPhases.length == 0
            ? -1
            : realPhases[Math.floorMod(firstDays[lane] + period, realPhases.length)];
    return known >= 0 ? known : Math.floorMod(firstPhases[lane] + period, cycle);
  }
}
