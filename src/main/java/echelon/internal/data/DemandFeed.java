package echelon.internal.data;

import echelon.internal.random.RandomStream;

/** Where a simulator gets each period's demand. Serves one thread. */
public interface DemandFeed {
  /** Starts an episode. */
  void reset(long seed);

  int next();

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

  /** Real days, cut into episodes of so many periods that are played in turn from {@code first}. */
  static DemandFeed replaying(int[] days, int periods, int first) {
    return new DemandFeed() {
      private int episode = first;
      private int day;

      @Override
      public void reset(long seed) {
        day = episode++ % (days.length / periods) * periods;
      }

      @Override
      public int next() {
        return days[day++ % days.length]; // A firm that knows its demand ahead looks past the end.
      }
    };
  }
}
