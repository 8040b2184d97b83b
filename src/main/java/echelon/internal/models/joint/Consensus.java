package echelon.internal.models.joint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The protocol by which retailers find out how many of them will order. Each knows its own
 * threshold, and hears only its neighbours' estimates of the share who are willing.
 *
 * <p>They average their estimates for a number of rounds that the graph's eigenvalues prove to be
 * enough. Each retailer whose threshold exceeds the resulting count then withdraws, by subtracting
 * one from its estimate. This repeats until the count stops changing.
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

    /** Rounds its estimate to a count, and returns whether the protocol is finished. */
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
    // distributed averaging"), and enough rounds to get any count to within a quarter.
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

  /** The protocol's result, computed centrally: the largest n with n thresholds of at most n. */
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
