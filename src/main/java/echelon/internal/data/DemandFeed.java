package echelon.internal.data;

import echelon.internal.random.RandomStream;

/** Where a simulator gets each period's demand. Serves one thread. */
public interface DemandFeed {
  /** Starts an episode. */
  void reset(long seed);

  int next();

  /** That of a period of the episode, from 0 for Monday. Without dates it is -1. */
  default int weekday(int period) {
    return -1;
  }

  /** Independent draws, on a stream of their own. */
  static DemandFeed of(Demand demand) {
    RandomStream random = new RandomStream(0);
    return new DemandFeed() {
      @Override
      public void reset(long seed) {
        random.reseed(RandomStream.derive(seed, "demand"));
      }

      @Override
      public int next() {
        return demand.sample(random);
      }
    };
  }
}
