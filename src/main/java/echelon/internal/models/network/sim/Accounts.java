package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Each firm's money. Every cost and revenue is a rate times a quantity, so whole quantities are
 * summed in the lanes, and priced in doubles only now and then.
 */
public final class Accounts {
  /** Floats would start to drop units from longer sums. */
  private static final int PERIODS_BETWEEN_PRICING = 256;

  private final Lanes lanes;
  private final Entry[] entries;
  private final int firstSum;

  private final double[][] scores;
  private final @Nullable Valuation valuation;
  private int unpriced;

  /**
   * For each unit in a row, or {@code once} if it has any, the payer gives the payee so much.
   * Either may be {@link Topology#OUTSIDE}.
   */
  record Entry(int row, boolean once, int payer, int payee, double rate) {}

  /** Needs a row of the lanes for each entry, from {@code first} on. */
  Accounts(List<Entry> entries, int firms, Lanes lanes, int first, Optional<Valuation> valuation) {
    this.valuation = valuation.orElse(null);
    this.lanes = lanes;
    this.entries = entries.toArray(Entry[]::new);
    firstSum = first;
    scores = new double[firms][lanes.width()];
  }

  static List<Entry> entries(Layout layout) {
    Network network = layout.network;
    int outside = Topology.OUTSIDE;
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < network.firms(); i++) {
      Firm firm = network.firm(i);
      Layout.FirmRows at = layout.firms[i];
      entries.add(
          new Entry(
              firm.perishable() ? at.perished : at.stock, false, i, outside, firm.holdingCost()));
      entries.add(new Entry(at.unmet, false, i, outside, firm.shortageCost()));
      entries.add(new Entry(at.overflow, false, i, outside, firm.overflowCost()));
      entries.add(new Entry(at.claims[0].shipped, false, outside, i, firm.price()));
    }
    for (int i = 0; i < network.links(); i++) {
      Link link = network.link(i);
      int buyer = network.topology().buyer(i);
      entries.add(
          new Entry(
              layout.links[i].claim.shipped,
              false,
              buyer,
              network.topology().supplier(i),
              link.unitCost()));
      entries.add(new Entry(layout.links[i].order, true, buyer, outside, link.setupCost()));
    }
    for (int i = 0; i < layout.reports.size(); i++) {
      Network.Report report = network.reports().get(i);
      ReportRows at = layout.reports.get(i);
      entries.add(
          new Entry(at.spoke, false, report.sender(), outside, report.channel().messageCost()));
      report
          .receivers()
          .forEach(
              receiver ->
                  entries.add(
                      new Entry(
                          at.error, false, report.sender(), receiver, report.channel().penalty())));
    }
    return entries.stream().filter(entry -> entry.rate() > 0).toList();
  }

  /** Adds the steps that book a period. */
  void post(Layout layout, LaneProgram program) {
    for (int i = 0; i < entries.length; i++) {
      if (entries[i].once()) {
        program.min(layout.scratch, entries[i].row(), layout.one);
      }
      program.add(
          firstSum + i, firstSum + i, entries[i].once() ? layout.scratch : entries[i].row());
    }
  }

  /** To be called after each run of those steps. */
  void posted() {
    if (++unpriced == PERIODS_BETWEEN_PRICING) {
      scores();
    }
  }

  /** Each firm's profit in each lane since the last {@link #clear}. The arrays are live. */
  public double[][] scores() {
    for (int i = 0; i < entries.length; i++) {
      Entry entry = entries[i];
      for (int lane = 0; lane < lanes.width(); lane++) {
        double sum = entry.rate() * lanes.get(firstSum + i, lane);
        lanes.set(firstSum + i, lane, 0);
        if (entry.payer() != Topology.OUTSIDE) {
          scores[entry.payer()][lane] -= sum;
        }
        if (entry.payee() != Topology.OUTSIDE) {
          scores[entry.payee()][lane] += sum;
        }
      }
    }
    if (valuation != null) {
      valuation.book(scores);
    }
    unpriced = 0;
    return scores;
  }

  public void clear() {
    for (double[] firm : unpriced == 0 ? scores : scores()) {
      Arrays.fill(firm, 0);
    }
  }
}
