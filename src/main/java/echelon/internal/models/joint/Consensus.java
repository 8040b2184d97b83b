package echelon.internal.models.joint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The protocol by which retailers find out how many of them will order. Each knows its own
 * threshold, and hears only its neighbours' estimates of the share who are willing.
 *
 * <p>They average for a number of rounds that the network's spectrum proves enough. Then whoever's
 * threshold exceeds the count gives up, by taking one off its estimate, and they average again,
 * until the count stands.
 */
final class Consensus {
  final Links links;
  private final double step;
  private final int settlingRounds;

  /** How many order, who they are, and the rounds of averaging it took. */
  record Agreement(int active, BitSet members, long rounds) {}

  private final class Peer {
    private final int threshold;
    private final int[] neighbours;
    private boolean willing;
    private double estimate;
    private int count = links.size();

    Peer(int threshold, int[] neighbours) {
      this.threshold = threshold;
      this.neighbours = neighbours;
      willing = threshold <= count;
      estimate = willing ? 1 : 0;
    }

    void average(double[] spoken) {
      double pull = 0;
      for (int neighbour : neighbours) {
        pull += spoken[neighbour] - estimate;
      }
      estimate += step * pull;
    }

    /** Reads the count off its estimate, and returns whether that ends the protocol. */
    boolean conclude() {
      int before = count;
      count = (int) Math.round(links.size() * estimate);
      if (willing && threshold > count) {
        willing = false;
        estimate -= 1;
      }
      return count == before || count == 0;
    }
  }

  Consensus(Links links) {
    this.links = links;
    int size = links.size();
    if (size == 1) {
      step = 0;
      settlingRounds = 0;
      return;
    }
    double[] spectrum = links.spectrum();
    // The step that shrinks disagreement fastest (Xiao and Boyd, "Fast linear iterations for
    // distributed averaging"), until the worst start is within a quarter of a retailer.
    step = 2 / (spectrum[1] + spectrum[size - 1]);
    double rate = Math.max(1e-9, 1 - step * spectrum[1]);
    settlingRounds =
        (int) Math.ceil(Math.log(0.25 / size / (Math.sqrt(size) / 2 + 1)) / Math.log(rate));
  }

  Agreement run(int[] thresholds) {
    Peer[] peers = new Peer[thresholds.length];
    Arrays.setAll(peers, i -> new Peer(thresholds[i], links.neighbours(i)));
    double[] spoken = new double[peers.length];
    long rounds = 0;
    for (boolean over = false; !over; rounds += settlingRounds) {
      for (int round = 0; round < settlingRounds; round++) {
        for (int i = 0; i < peers.length; i++) {
          spoken[i] = peers[i].estimate;
        }
        for (Peer peer : peers) {
          peer.average(spoken);
        }
      }
      over = true;
      for (Peer peer : peers) {
        over &= peer.conclude();
      }
    }
    BitSet members = new BitSet();
    IntStream.range(0, peers.length).filter(i -> peers[i].willing).forEach(members::set);
    return new Agreement(peers[0].count, members, rounds);
  }

  /** What one who knew every threshold would find: the size of the largest group that all suit. */
  static int centrally(int[] thresholds) {
    for (int active = thresholds.length; ; ) {
      int willing = 0;
      for (int threshold : thresholds) {
        willing += threshold <= active ? 1 : 0;
      }
      if (willing == active) {
        return active;
      }
      active = willing;
    }
  }
}
