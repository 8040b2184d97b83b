package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.RationingRule;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Divides a firm's stock among its buyers when it cannot fill all their orders. */
public final class Rationing extends LaneOperation {

  private final int firm;

  private final RandomEvents events;
  private final int stock;
  private final RationingRule rule;
  private final Layout.Claim[] claims;
  private final long[] owed;
  private final long[] shares;

  /** The units left over by rounding go to the claims with the largest of these. */
  private final double[] ranks;

  private final int[] buckets;
  private final int[] counts;
  private final int[] tied;

  Rationing(Layout layout, int firm, RandomEvents events) {
    this.firm = firm;

    this.events = events;
    rule = layout.network.firm(firm).rationing();
    stock = layout.firm(firm).stock();
    IntStream links = layout.network.topology().outgoing(firm);
    claims = links.mapToObj(link -> layout.link(link).claim()).toArray(Layout.Claim[]::new);
    owed = new long[claims.length];
    shares = new long[claims.length];
    ranks = new double[claims.length];
    buckets = new int[claims.length];
    counts = new int[claims.length + 1];
    tied = new int[claims.length];
  }

  /** Whether a firm breaks ties for leftover units at random. */
  public static boolean draws(Network network, int firm) {
    return network.topology().outgoing(firm).count() > 1
        && network.firm(firm).rationing() != RationingRule.PRIORITY;
  }

  /**
   * The program ships in link order. Where stock ran out, this redistributes those shipments by the
   * firm's rationing rule.
   */
  @Override
  protected void run(Lanes lanes, int period) {
    for (int lane = 0; lane < lanes.width(); lane++) {
      if (lanes.get(stock, lane) == 0) {
        redistribute(lanes, lane);
      }
    }
  }

  private void redistribute(Lanes lanes, int lane) {
    long supply = 0;
    long total = 0;
    for (int i = 0; i < claims.length; i++) {
      owed[i] = (long) lanes.get(claims[i].owed(), lane);
      total += owed[i];
      supply += (long) lanes.get(claims[i].shipped(), lane);
    }
    if (supply == 0 || supply >= total) {
      return;
    }
    int odd = (int) (rule == RationingRule.EQUAL ? equally(supply) : proportionally(supply, total));
    if (odd > 0) {
      for (int i = 0; i < claims.length; i++) {
        ranks[i] += events.tie(firm, lane, i);
      }
      dealOdd(odd, rule == RationingRule.EQUAL ? 2 : (double) total);
    }
    for (int i = 0; i < claims.length; i++) {
      lanes.set(claims[i].shipped(), lane, (float) shares[i]);
    }
  }

  /** Returns the units that rounding down leaves over. */
  private long proportionally(long supply, long owedInAll) {
    // Backlogs so absurd that the products would overflow are counted in larger units.
    int coarser =
        Math.max(0, 65 - Long.numberOfLeadingZeros(owedInAll) - Long.numberOfLeadingZeros(supply));
    long total = 0;
    for (long one : owed) {
      total += one >> coarser;
    }
    long left = supply;
    for (int i = 0; i < claims.length; i++) {
      long scaled = (owed[i] >> coarser) * supply;
      shares[i] = scaled / total;
      ranks[i] = (double) (scaled - shares[i] * total);
      left -= shares[i];
    }
    return left;
  }

  /** Raises all shares together, each until it is met, and returns the units left over. */
  private long equally(long supply) {
    long level = 0;
    while (true) {
      long left = supply;
      int wanting = 0;
      for (int i = 0; i < claims.length; i++) {
        shares[i] = Math.min(owed[i], level);
        left -= shares[i];
        wanting += owed[i] > level ? 1 : 0;
        ranks[i] = owed[i] > level ? 1 : 0;
      }
      if (left < wanting) {
        return left;
      }
      level += left / wanting;
    }
  }

  /** Gives a unit to each of the highest ranks. A counting sort leaves one bucket to search. */
  private void dealOdd(int odd, double most) {
    Arrays.fill(counts, 0);
    double scale = (counts.length - 1) / most;
    for (int i = 0; i < ranks.length; i++) {
      buckets[i] = (int) (ranks[i] * scale);
      counts[buckets[i]]++;
    }
    int left = odd;
    int last = counts.length - 1;
    for (; counts[last] < left; last--) {
      left -= counts[last];
    }
    int rivals = 0;
    for (int i = 0; i < ranks.length; i++) {
      shares[i] += (last - buckets[i]) >>> 31;
      tied[rivals] = i;
      rivals += buckets[i] == last ? 1 : 0;
    }
    for (; left > 0; left--) {
      int best = 0;
      for (int i = 1; i < rivals; i++) {
        best = ranks[tied[i]] > ranks[tied[best]] ? i : best;
      }
      shares[tied[best]]++;
      tied[best] = tied[--rivals];
    }
  }
}
