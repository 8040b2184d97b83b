package echelon.internal.models.network;

import echelon.internal.data.DemandFeed;
import echelon.internal.parallel.Lanes;
import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Draws from a stream for each demand, each rationing firm and each report, in each lane. */
final class SeededEvents implements RandomEvents {
  private final int[] sellers;
  private final DemandFeed[][] demands;
  private final RandomStream[][] ties;
  private final RandomStream[][] lies;

  SeededEvents(Network network, int width) {
    this(network, width, firm -> DemandFeed.of(network.demand(firm).orElseThrow()));
  }

  /** With one lane's demand at a firm from {@code feeds}. */
  SeededEvents(Network network, int width, IntFunction<DemandFeed> feeds) {
    sellers = network.sellers().toArray();
    demands = new DemandFeed[network.firms()][width];
    for (int firm : sellers) {
      Arrays.setAll(demands[firm], lane -> feeds.apply(firm));
    }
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
    for (int i = 0; i < sellers.length; i++) {
      demands[sellers[i]][lane].reset(RandomStream.derive(seed, i));
    }
    reseed(ties, lane, RandomStream.derive(seed, "ties"));
    reseed(lies, lane, RandomStream.derive(seed, "lies"));
  }

  private static void reseed(RandomStream[][] streams, int lane, long seed) {
    for (int source = 0; source < streams.length; source++) {
      streams[source][lane].reseed(RandomStream.derive(seed, source));
    }
  }

  @Override
  public void demand(int firm, Lanes lanes, int row) {
    DemandFeed[] feeds = demands[firm];
    for (int lane = 0; lane < feeds.length; lane++) {
      lanes.set(row, lane, feeds[lane].next());
    }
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
