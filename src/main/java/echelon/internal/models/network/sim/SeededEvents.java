package echelon.internal.models.network.sim;

import echelon.internal.data.DemandProcess;
import echelon.internal.data.RealDays;
import echelon.internal.data.Windows;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.Optional;

/** Draws from a stream for each demand, each rationing firm and each report, in each lane. */
final class SeededEvents implements RandomEvents {
  private final DemandProcess demand;
  private final RandomStream[][] ties;
  private final RandomStream[][] lies;

  SeededEvents(
      Network network, Optional<RealDays.Episodes> real, Optional<Windows> windows, int width) {
    demand =
        new DemandProcess(
            network.calendar(),
            network.settings().distributions(),
            network.volumes()::tabulate,
            real,
            windows,
            width);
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
    demand.start(lane, seed);
    reseed(ties, lane, RandomStream.derive(seed, "ties"));
    reseed(lies, lane, RandomStream.derive(seed, "lies"));
  }

  private static void reseed(RandomStream[][] streams, int lane, long seed) {
    for (int source = 0; source < streams.length; source++) {
      streams[source][lane].reseed(RandomStream.derive(seed, source));
    }
  }

  @Override
  public void draw(int source, int period, Lanes lanes, int row) {
    demand.draw(source, period, lanes.values(), row * lanes.width());
  }

  @Override
  public void show(int period, Lanes lanes, int first) {
    demand.show(period, lanes.values(), first * lanes.width());
  }

  @Override
  public void showRegime(int source, int regimes, Lanes lanes, int first) {
    demand.showRegime(source, regimes, lanes.values(), first * lanes.width());
  }

  @Override
  public void read(float[][] table, int period, Lanes lanes, int row) {
    demand.read(table, period, lanes.values(), row * lanes.width());
  }

  @Override
  public int periodsBefore() {
    return demand.periodsBefore();
  }

  @Override
  public double weight(int lane) {
    return demand.weight(lane);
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
