package echelon.internal.models.network.sim;

import echelon.internal.lanes.Lanes;
import echelon.internal.lanes.Tape;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings;
import echelon.internal.models.network.spec.Sourcing;
import echelon.internal.models.network.spec.Topology;
import echelon.internal.models.network.spec.Volumes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * What each firm's stock, goods in transit and customers' backlog are worth. A long-run score
 * includes the change in that, as in accrual accounting, so nothing is gained by buying or leaving
 * customers waiting outside the scored periods.
 *
 * <p>A firm values goods at what it pays for them. Its suppliers earn their margins only once the
 * goods are sold or thrown away, so the whole network values them at their outside cost. A unit of
 * backlog is worth its price less that cost.
 */
final class Valuation {
  /** In standard deviations, by how much a backlog may grow and still be expected to be served. */
  private static final double USUAL_SWING = 3;

  private final Lanes lanes;
  private final Holder[] downstreamFirst;

  /** By firm and lane: the backlog up to which margins count, and the value last booked. */
  private final double[][] ceilings;

  private final double[][] booked;

  /** By firm and lane: whether the backlog was above its ceiling when it was last valued. */
  private final boolean[][] above;

  /** By firm, in one lane: its value, and the goods and excess backlog at or below it. */
  private final double[] values;

  private final double[] goods;
  private final double[] excess;

  /**
   * A firm with what it holds.
   *
   * @param rows those of its stock and of the goods in transit to it
   * @param backlog the row of its customers' backlog
   * @param supplier the firm whose margin on these goods is not earned yet, if any
   */
  private record Holder(
      int firm,
      List<Integer> rows,
      int backlog,
      double swing,
      double price,
      double unitCost,
      int supplier,
      double supplierMargin) {}

  /** Empty where the value is always 0, and in a finite horizon, which scores cash. */
  static Optional<Valuation> of(Layout layout, Lanes lanes) {
    NetworkSettings settings = layout.network.settings();
    boolean priced =
        settings.links().stream().anyMatch(link -> link.unitCost() > 0)
            || settings.firms().stream().anyMatch(firm -> firm.price() > 0);
    return priced && !layout.network.finite()
        ? Optional.of(new Valuation(layout, lanes))
        : Optional.empty();
  }

  private Valuation(Layout layout, Lanes lanes) {
    this.lanes = lanes;
    int firms = layout.network.firms();
    downstreamFirst = holders(layout);
    ceilings = new double[firms][lanes.width()];
    booked = new double[firms][lanes.width()];
    above = new boolean[firms][lanes.width()];
    values = new double[firms];
    goods = new double[firms];
    excess = new double[firms];
  }

  private static Holder[] holders(Layout layout) {
    Network network = layout.network;
    Topology topology = network.topology();
    Sourcing sourcing = new Sourcing(network);
    double[] outsideCosts = new double[network.firms()];
    // For each firm, what its suppliers together earn on a unit that it buys.
    double[] markups = new double[network.firms()];
    IntToDoubleFunction outsideCost =
        link ->
            topology.supplier(link) == Topology.OUTSIDE
                ? network.link(link).unitCost()
                : outsideCosts[topology.supplier(link)];
    Comparator<Integer> byOutsideCost = Comparator.comparingDouble(outsideCost::applyAsDouble);
    Deque<Holder> holders = new ArrayDeque<>();
    for (int firm : topology.upstreamFirst()) {
      List<Integer> links = topology.incoming(firm).boxed().toList();
      // One more unit would come by the dearest link that is needed.
      int marginal =
          links.stream()
              .filter(sourcing::isUsed)
              .max(byOutsideCost)
              .orElse(Collections.min(links, byOutsideCost));
      // Goods are valued at the lowest price that the firm can pay, so hoarding earns nothing.
      int cheapest =
          Stream.concat(Stream.of(marginal), links.stream().filter(link -> !sourcing.isFull(link)))
              .min(Comparator.comparingDouble(link -> network.link(link).unitCost()))
              .orElseThrow();
      int supplier =
          topology.supplier(topology.supplier(marginal) == Topology.OUTSIDE ? cheapest : marginal);
      double unitCost = network.link(cheapest).unitCost();
      outsideCosts[firm] =
          supplier == Topology.OUTSIDE ? unitCost : outsideCost.applyAsDouble(marginal);
      markups[firm] = unitCost - outsideCosts[firm];
      boolean owes = network.firm(firm).backlogs() && network.demand(firm).isPresent();
      holders.addFirst(
          new Holder(
              firm,
              goodsRows(layout, firm),
              owes ? layout.firm(firm).customers().owed() : Layout.ZERO,
              swing(network, firm),
              network.firm(firm).price(),
              unitCost,
              supplier,
              supplier == Topology.OUTSIDE ? 0 : markups[firm] - markups[supplier]));
    }
    return holders.toArray(Holder[]::new);
  }

  private static List<Integer> goodsRows(Layout layout, int firm) {
    List<Integer> rows = new ArrayList<>(List.of(layout.firm(firm).stock()));
    layout.incoming(firm).forEach(link -> link.inTransit().forEach(rows::add));
    return rows;
  }

  /** How far a backlog that is served may differ between two distant periods. */
  private static double swing(Network network, int firm) {
    Volumes volumes = network.volumes();
    return USUAL_SWING * volumes.spread(firm) * Math.sqrt(2.0 * (volumes.throughputTime() + 1))
        + volumes.mean(firm) * volumes.orderCycle();
  }

  /** Takes the opening stock as given. */
  void open() {
    for (int lane = 0; lane < lanes.width(); lane++) {
      for (double[] firm : ceilings) {
        firm[lane] = Double.POSITIVE_INFINITY;
      }
      evaluate(lane);
      for (int firm = 0; firm < values.length; firm++) {
        booked[firm][lane] = values[firm];
      }
    }
  }

  /**
   * From now on, backlog that grows beyond its usual swing earns no margin. Otherwise a firm would
   * be paid for demand that it never serves.
   */
  void endWarmUp() {
    for (Holder holder : downstreamFirst) {
      for (int lane = 0; lane < lanes.width(); lane++) {
        ceilings[holder.firm()][lane] = lanes.get(holder.backlog(), lane) + holder.swing();
      }
    }
  }

  /** Adds to each firm's score in each lane how its value has changed since the last call. */
  void book(double[][] scores, double[] laneWeights) {
    for (int lane = 0; lane < lanes.width(); lane++) {
      evaluate(lane);
      for (int firm = 0; firm < values.length; firm++) {
        scores[firm][lane] += laneWeights[lane] * (values[firm] - booked[firm][lane]);
        booked[firm][lane] = values[firm];
      }
    }
  }

  private void evaluate(int lane) {
    Arrays.fill(values, 0);
    Arrays.fill(goods, 0);
    Arrays.fill(excess, 0);
    for (Holder holder : downstreamFirst) {
      int firm = holder.firm();
      double backlog = lanes.get(holder.backlog(), lane);
      double beyond = Math.max(0, backlog - ceilings[firm][lane]);
      above[firm][lane] = beyond > 0;
      double own = -backlog;
      for (int i = 0; i < holder.rows().size(); i++) {
        own += lanes.get(holder.rows().get(i), lane);
      }
      values[firm] +=
          holder.unitCost() * own
              + holder.price() * backlog
              - Math.max(0, holder.price() - holder.unitCost()) * beyond;
      goods[firm] += own;
      excess[firm] += beyond;
      if (holder.supplier() != Topology.OUTSIDE) {
        double margin = holder.supplierMargin();
        values[holder.supplier()] -= margin * goods[firm] + Math.max(0, margin) * excess[firm];
        goods[holder.supplier()] += goods[firm];
        excess[holder.supplier()] += excess[firm];
      }
    }
  }

  /**
   * The reverse of {@link #evaluate}; see {@link Accounts#seed}. Here {@link #goods} and {@link
   * #excess} hold their adjoints.
   */
  void seed(Tape tape, double[] weights, double[] laneWeights, boolean end) {
    for (int at = downstreamFirst.length - 1; at >= 0; at--) {
      Holder holder = downstreamFirst[at];
      int firm = holder.firm();
      int supplier = holder.supplier();
      boolean outside = supplier == Topology.OUTSIDE;
      goods[firm] = outside ? 0 : goods[supplier] - weights[supplier] * holder.supplierMargin();
      excess[firm] =
          outside ? 0 : excess[supplier] - weights[supplier] * Math.max(0, holder.supplierMargin());
      double own = weights[firm] * holder.unitCost() + goods[firm];
      double backlog = weights[firm] * holder.price() - own;
      double beyond =
          excess[firm] - weights[firm] * Math.max(0, holder.price() - holder.unitCost());
      for (int lane = 0; lane < lanes.width(); lane++) {
        double sign = end ? laneWeights[lane] : -laneWeights[lane];
        for (int i = 0; i < holder.rows().size(); i++) {
          tape.seed(holder.rows().get(i), lane, sign * own);
        }
        // The ceiling moves with the backlog at the end of the warm-up, so both ends have this
        // term.
        tape.seed(holder.backlog(), lane, sign * (backlog + (above[firm][lane] ? beyond : 0)));
      }
    }
  }
}
