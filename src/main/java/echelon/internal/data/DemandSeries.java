package echelon.internal.data;

import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;

/** One source of demand in several episodes, with one in each lane. Serves one thread. */
interface DemandSeries {
  /** Starts an episode in a lane. */
  default void start(int lane, long seed) {}

  /** To be called once for each period, in order. */
  int draw(int period, int lane);

  /** Writes the demand of so many lanes from {@code at} on. */
  default void draw(int period, int lanes, float[] into, int at) {
    for (int lane = 0; lane < lanes; lane++) {
      into[at + lane] = draw(period, lane);
    }
  }

  /** A series with a stream of its own in each lane. */
  abstract class Seeded implements DemandSeries {
    final RandomStream[] streams;

    Seeded(int width) {
      streams =
          Stream.generate(() -> new RandomStream(0)).limit(width).toArray(RandomStream[]::new);
    }

    @Override
    public void start(int lane, long seed) {
      streams[lane].reseed(RandomStream.derive(seed, "demand"));
    }
  }

  /** Independent draws from the table of each lane's phase, or from a single table. */
  final class Independent extends Seeded {
    private final Demand[] tables;
    private final IntBinaryOperator phases;

    /** {@code phases} gives the phase of a period and a lane. */
    Independent(List<Demand> tables, IntBinaryOperator phases, int width) {
      super(width);
      this.tables = tables.toArray(Demand[]::new);
      this.phases = phases;
    }

    @Override
    public int draw(int period, int lane) {
      return tables[tables.length == 1 ? 0 : phases.applyAsInt(period, lane)].sample(streams[lane]);
    }

    @Override
    public void draw(int period, int lanes, float[] into, int at) {
      if (tables.length == 1) {
        tables[0].sample(streams, into, at);
      } else {
        super.draw(period, lanes, into, at);
      }
    }
  }

  /** {@link Markov} demand, which starts in the stationary distribution. */
  final class Regimes extends Seeded {
    /** By lane, the regime of the next draw. */
    final int[] coming;

    private final List<Demand> tables;
    private final List<Demand> transitions;
    private final Demand first;

    Regimes(Markov demand, List<Demand> tables, int width) {
      super(width);
      this.tables = tables;
      coming = new int[width];
      transitions =
          demand.transitions().stream()
              .map(row -> new DemandDistribution.Listed(row).tabulate())
              .toList();
      first = new DemandDistribution.Listed(demand.stationary()).tabulate();
    }

    @Override
    public void start(int lane, long seed) {
      super.start(lane, seed);
      coming[lane] = first.sample(streams[lane]);
    }

    @Override
    public int draw(int period, int lane) {
      int units = tables.get(coming[lane]).sample(streams[lane]);
      coming[lane] = transitions.get(coming[lane]).sample(streams[lane]);
      return units;
    }
  }

  /** {@link Autoregressive} demand, which starts in the stationary distribution. */
  final class Shocks extends Seeded {
    private final Autoregressive demand;
    private final int most;

    /** By lane, how far x is above the mean. */
    private final double[] deviations;

    /** Demand is cut at {@code most}, as its table is. */
    Shocks(Autoregressive demand, int most, int width) {
      super(width);
      this.demand = demand;
      this.most = most;
      deviations = new double[width];
    }

    @Override
    public void start(int lane, long seed) {
      super.start(lane, seed);
      deviations[lane] = demand.stationarySd() * streams[lane].nextGaussian();
    }

    @Override
    public int draw(int period, int lane) {
      deviations[lane] =
          demand.rho() * deviations[lane] + demand.sd() * streams[lane].nextGaussian();
      return (int) Math.max(0, Math.min(Math.round(demand.mean() + deviations[lane]), most));
    }
  }
}
