package echelon.internal.data;

import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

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

  private int phase(int period, int lane) {
    int known =
        realPhases.length == 0
            ? -1
            : realPhases[Math.floorMod(firstDays[lane] + period, realPhases.length)];
    return known >= 0 ? known : Math.floorMod(firstPhases[lane] + period, cycle);
  }
}
