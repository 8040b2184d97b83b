package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.lanes.Tape;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each firm's money. Every cost and revenue is a rate times a quantity, so whole quantities are
 * summed in the lanes, and are priced in doubles only when a score is wanted or the sums grow
 * large.
 */
public final class Accounts extends LaneOperation {
  /** A float holds whole numbers exactly only up to 2^24, so the sums are emptied this often. */
  private static final int PERIODS_BETWEEN_PRICING = 256;

  private final Lanes lanes;
  private final Entry[] entries;
  private final int[] sums;
  private final double[][] scores;
  private final @Nullable Valuation valuation;
  private final int warmUp;
  private final RandomEvents events;
  private final double[] laneWeights;
  private int unpriced;

  /**
   * The payer gives the payee {@code rate} for each unit in a row or, if {@code once}, for each
   * period in which the row is not 0. Either may be {@link Topology#OUTSIDE}. Only periods count in
   * which the row {@code scored} is 1.
   */
  private record Entry(int row, boolean once, int payer, int payee, double rate, int scored) {
    Entry(int row, boolean once, int payer, int payee, double rate) {
      this(row, once, payer, payee, rate, Layout.ONE);
    }
  }

  /** Without a valuation, the scores are cash alone. */
  Accounts(
      Layout layout, Lanes lanes, RandomEvents events, int warmUp, Optional<Valuation> valuation) {
    this.valuation = valuation.orElse(null);
    this.lanes = lanes;
    this.warmUp = warmUp;
    this.events = events;
    laneWeights = new double[lanes.width()];
    entries = entries(layout).toArray(Entry[]::new);
    sums = IntStream.generate(lanes::add).limit(entries.length).toArray();
    scores = new double[layout.network.firms()][lanes.width()];
  }

  private static List<Entry> entries(Layout layout) {
    Network network = layout.network;
    int outside = Topology.OUTSIDE;
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < network.firms(); i++) {
      Firm firm = network.firm(i);
      Layout.FirmRows at = layout.firm(i);
      int held = firm.perishable() ? at.perished() : at.stock();
      // Money that changes hands always counts, or goods would be free on a closed day.
      int scored = layout.dates().isPresent() ? layout.dates().get().scored.get(i) : Layout.ONE;
      entries.add(new Entry(held, false, i, outside, firm.holdingCost(), scored));
      entries.add(new Entry(at.unmet(), false, i, outside, firm.shortageCost(), scored));
      entries.add(new Entry(at.overflow(), false, i, outside, firm.overflowCost()));
      entries.add(new Entry(at.customers().shipped(), false, outside, i, firm.price()));
    }
    for (int i = 0; i < network.links(); i++) {
      Link link = network.link(i);
      int buyer = network.topology().buyer(i);
      int shipped = layout.link(i).claim().shipped();
      entries.add(
          new Entry(shipped, false, buyer, network.topology().supplier(i), link.unitCost()));
      entries.add(new Entry(layout.link(i).order(), true, buyer, outside, link.setupCost()));
    }
    for (int i = 0; i < network.reports().size(); i++) {
      Network.Report report = network.reports().get(i);
      Layout.ReportRows at = layout.report(i);
      int sender = report.sender();
      entries.add(new Entry(at.spoke(), false, sender, outside, report.channel().messageCost()));
      for (int receiver : report.receivers()) {
        entries.add(new Entry(at.error(), false, sender, receiver, report.channel().penalty()));
      }
    }
    return entries.stream().filter(entry -> entry.rate() > 0).toList();
  }

  /** Adds the steps that book a period. */
  void post(LaneProgram program) {
    for (int i = 0; i < entries.length; i++) {
      int row = entries[i].row();
      if (entries[i].once()) {
        program.min(Layout.SCRATCH, row, Layout.ONE);
        row = Layout.SCRATCH;
      } else if (entries[i].scored() != Layout.ONE) {
        program.multiply(Layout.SCRATCH, row, entries[i].scored());
        row = Layout.SCRATCH;
      }
      program.add(sums[i], sums[i], row);
    }
    program.apply(this);
  }

  /** To be called when the lanes hold an episode's start. */
  void open() {
    for (int lane = 0; lane < laneWeights.length; lane++) {
      laneWeights[lane] = events.weight(lane);
    }
    if (valuation != null) {
      valuation.open();
    }
    played(0);
  }

  @Override
  protected void run(Lanes same, int period) {
    if (++unpriced == PERIODS_BETWEEN_PRICING) {
      scores();
    }
    played(period + 1);
  }

  /** Pricing moves money from the sums to the scores, and changes no derivative. */
  @Override
  protected void reverse(Tape tape) {}

  /**
   * A score is what was earned by its {@code end} less what was earned by the end of the warm-up.
   * This seeds one of the two, for a weighted sum of the firms' scores.
   */
  void seed(Tape tape, double[] weights, boolean end) {
    for (int i = 0; i < entries.length; i++) {
      Entry entry = entries[i];
      double slope =
          entry.rate() * (weight(weights, entry.payee()) - weight(weights, entry.payer()));
      for (int lane = 0; lane < lanes.width(); lane++) {
        tape.seed(sums[i], lane, laneWeights[lane] * (end ? slope : -slope));
      }
    }
    if (valuation != null) {
      valuation.seed(tape, weights, laneWeights, end);
    }
  }

  private static double weight(double[] weights, int firm) {
    return firm == Topology.OUTSIDE ? 0 : weights[firm];
  }

  private void played(int periods) {
    if (valuation != null && periods == warmUp) {
      valuation.endWarmUp();
    }
  }

  /** Each firm's profit in each lane since the last {@link #clear}. The arrays are live. */
  public double[][] scores() {
    for (int i = 0; i < entries.length; i++) {
      Entry entry = entries[i];
      for (int lane = 0; lane < lanes.width(); lane++) {
        double sum = entry.rate() * laneWeights[lane] * lanes.get(sums[i], lane);
        lanes.set(sums[i], lane, 0);
        if (entry.payer() != Topology.OUTSIDE) {
          scores[entry.payer()][lane] -= sum;
        }
        if (entry.payee() != Topology.OUTSIDE) {
          scores[entry.payee()][lane] += sum;
        }
      }
    }
    if (valuation != null) {
      valuation.book(scores, laneWeights);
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
