package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.NetworkSettings.RationingRule;
import java.util.List;

/**
 * {@link Rationing} in real numbers, where there are no odd units. It is written in plain steps, so
 * that a tape can reverse it.
 */
final class FractionalRationing {
  /** Keeps 0 / 0 out of the share that is filled, and is lost in the rounding of any real order. */
  private static final double TINY = 1e-12;

  private FractionalRationing() {}

  /** Redistributes what the program has shipped in link order. */
  static void write(Layout layout, int firm, LaneProgram program) {
    List<Layout.Claim> claims =
        layout
            .network
            .topology()
            .outgoing(firm)
            .mapToObj(link -> layout.link(link).claim())
            .toList();
    int[] owed = claims.stream().mapToInt(Layout.Claim::owed).toArray();
    int supply = program.newRow();
    program.sum(supply, claims.stream().mapToInt(Layout.Claim::shipped).toArray());
    if (layout.network.firm(firm).rationing() == RationingRule.EQUAL) {
      int level = equalShare(program, owed, supply);
      claims.forEach(claim -> program.min(claim.shipped(), claim.owed(), level));
    } else {
      int filled = program.newRow();
      program.sum(filled, owed);
      program.add(filled, filled, program.constant(TINY));
      program.divide(filled, supply, filled);
      claims.forEach(claim -> program.multiply(claim.shipped(), claim.owed(), filled));
    }
  }

  /**
   * The search for the share has no derivative. One more Newton step leaves its value alone, and
   * has the right one.
   */
  private static int equalShare(LaneProgram program, int[] owed, int supply) {
    int share = program.newRow();
    int wanting = program.newRow();
    program.apply(new EqualShare(owed, supply, share, wanting));
    for (int row : owed) {
      program.min(Layout.SCRATCH, row, share);
      program.subtract(supply, supply, Layout.SCRATCH);
    }
    program.divide(supply, supply, wanting);
    program.add(share, share, supply);
    return share;
  }

  /** Finds the most that any buyer gets, and how many want more than that. */
  private static final class EqualShare extends LaneOperation.Source {
    private final int[] owed;
    private final int supply;
    private final int share;
    private final int wanting;

    EqualShare(int[] owed, int supply, int share, int wanting) {
      super(share, wanting);
      this.owed = owed;
      this.supply = supply;
      this.share = share;
      this.wanting = wanting;
    }

    @Override
    protected void run(Lanes lanes, int period) {
      for (int lane = 0; lane < lanes.width(); lane++) {
        float total = 0;
        for (int row : owed) {
          total += lanes.get(row, lane);
        }
        // Where all are served, a share above every claim cuts none.
        lanes.set(share, lane, 2 * total + 1);
        lanes.set(wanting, lane, 1);
        if (lanes.get(supply, lane) < total) {
          search(lanes, lane);
        }
      }
    }

    /** Raises the share until that satisfies no further buyer. */
    private void search(Lanes lanes, int lane) {
      float level = 0;
      for (int before = owed.length + 1; ; ) {
        float left = lanes.get(supply, lane);
        int count = 0;
        for (int row : owed) {
          float claim = lanes.get(row, lane);
          left -= Math.min(claim, level);
          count += claim > level ? 1 : 0;
        }
        if (count == 0 || count >= before) {
          return;
        }
        level += left / count;
        before = count;
        lanes.set(share, lane, level);
        lanes.set(wanting, lane, (float) count);
      }
    }
  }
}
