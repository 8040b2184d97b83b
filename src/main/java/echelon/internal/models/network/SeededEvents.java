package echelon.internal.models.network;

import echelon.internal.data.Demand;
import echelon.internal.data.DemandFeed;
import echelon.internal.parallel.Lanes;
import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/** Draws from a stream for each source, each rationing firm and each report, in each lane. */
final class SeededEvents implements RandomEvents {

  private final Demand[] distributions;
  private final RandomStream[][] draws;
  private final RandomStream[][] ties;
  private final RandomStream[][] lies;

  /** Take the place of the first draws, source by source, in a batch of one. */
  private final List<DemandFeed> feeds;

  SeededEvents(Network network, int width) {
    this(network, width, List.of());
  }

  SeededEvents(Network network, int width, List<DemandFeed> feeds) {
    this.feeds = feeds;

    distributions = network.sources().toArray(Demand[]::new);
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
    if (source >= feeds.size()) {
      distributions[source].sample(draws[source], lanes.values(), row * lanes.width());
    } else {
      lanes.set(row, 0, feeds.get(source).next());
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
