package echelon.internal.models.network.exact;

import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.solve.Sums;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A limit on what any policy can earn in a warehouse that supplies stores (Clark and Scarf 1960;
 * Federgruen and Zipkin 1984, "Approximations of dynamic, multilocation production and inventory
 * problems").
 *
 * <p>If stock could be taken back from one store and sent to another at no cost, only the total
 * would matter. Each unit would go where it saves most, and the warehouse would face a convex cost
 * of its echelon level, as in a serial chain. Real policies cannot take stock back, so they do no
 * better.
 */
public final class WarehouseBound {
  private final Network network;
  private final int warehouse;
  private final int[] stores;
  private final LeadTimeDemand[] covers;
  private final int[] levels;

  private WarehouseBound(Network network, int orderDelay) {
    this.network = network;
    warehouse = network.topology().upstreamFirst().get(0);
    stores = network.sellers().toArray();
    covers = new LeadTimeDemand[stores.length];
    levels = new int[stores.length];
    for (int i = 0; i < stores.length; i++) {
      int periods = orderDelay + network.supply(stores[i]).leadTime() + 1;
      covers[i] = LeadTimeDemand.of(network.demand(stores[i]).orElseThrow(), periods);
      levels[i] = bestLevel(i);
    }
  }

  /** Whether one firm supplies all the others, and they no firm. */
  public static boolean fits(Network network) {
    int top = network.topology().upstreamFirst().get(0);
    return network.links() == network.firms()
        && network.firms() > 2
        && network.topology().outgoing(top).count() == network.firms() - 1L;
  }

  /** Each firm's profit a period in that relaxation. */
  public static double[] rewards(Network network) {
    int top = network.topology().upstreamFirst().get(0);
    Conditions.of(
            network,
            "the bound for a warehouse",
            NetworkFeature.LOST_SALES,
            NetworkFeature.SETUP_COST)
        .someDemand()
        .firms(firm -> (firm == top) == network.demand(firm).isEmpty(), "demand at the stores only")
        .firms(
            firm -> firm == top || network.firm(firm).backlogs(), "backlog in place of lost sales")
        .firms(
            firm -> firm == top || network.firm(firm).shortageCost() > 0,
            "a shortage cost at every store")
        .firms(
            firm -> network.firm(firm).holdingCost() >= network.firm(top).holdingCost(),
            "holding costs that do not rise upstream");
    // Shortening a store's order delay only helps, so the bound holds.
    IntStream delays = network.sellers().map(store -> network.supply(store).orderDelay());
    int orderDelay = delays.reduce(network.supply(top).delay(), Math::min);
    return new WarehouseBound(network, orderDelay).best(network.supply(top).delay() - orderDelay);
  }

  private Firm store(int i) {
    return network.firm(stores[i]);
  }

  private double cost(int i, int level) {
    return covers[i].cost(level, store(i).holdingCost(), store(i).shortageCost());
  }

  /** The best level for a store, whose stock would cost something in the warehouse too. */
  private int bestLevel(int i) {
    double saved = network.firm(warehouse).holdingCost();
    double slopes = store(i).holdingCost() + store(i).shortageCost();
    return LeadTimeDemand.firstMinimum(at -> cost(i, at) - saved * at, covers[i].max, slopes);
  }

  private double[] best(int periods) {
    LeadTimeDemand total = LeadTimeDemand.ZERO;
    for (int store : stores) {
      total = total.plus(LeadTimeDemand.of(network.demand(store).orElseThrow(), periods));
    }
    int wanted = Arrays.stream(levels).sum();
    int[] cuts = cuts(wanted + total.max);
    LeadTimeDemand drawn = total;
    int level =
        LeadTimeDemand.firstMinimum(
            each -> Sums.of(costs(each - wanted, drawn, cuts)),
            wanted + total.max,
            1e-3 * store(0).shortageCost());
    double[] costs = costs(level - wanted, total, cuts);
    double[] rewards = network.margins();
    Arrays.setAll(rewards, firm -> rewards[firm] - costs[firm]);
    return rewards;
  }

  /** The store that goes without each further unit that the warehouse is short of. */
  private int[] cuts(int count) {
    int[] at = levels.clone();
    PriorityQueue<Integer> cheapest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(i -> cost(i, at[i] - 1) - cost(i, at[i]))
                .thenComparing(i -> levels[i] - at[i]));
    IntStream.range(0, stores.length).forEach(cheapest::add);
    int[] cuts = new int[count];
    for (int unit = 0; unit < count; unit++) {
      cuts[unit] = cheapest.remove();
      at[cuts[unit]]--;
      cheapest.add(cuts[unit]);
    }
    return cuts;
  }

  /**
   * Each firm's mean cost, if the warehouse has this level of its own against its lead time's
   * demand.
   */
  private double[] costs(int local, LeadTimeDemand total, int[] cuts) {
    double[] costs = new double[network.firms()];
    costs[warehouse] = network.firm(warehouse).holdingCost() * total.leftOver(local);
    int[] at = levels.clone();
    for (int i = 0; i < stores.length; i++) {
      costs[stores[i]] = cost(i, at[i]);
    }
    double reached = 1;
    for (int unit = 0, met = total.min; local + unit < total.max; unit++) {
      for (; met <= local + unit; met++) {
        reached -= total.probability(met);
      }
      int i = cuts[unit];
      costs[stores[i]] += reached * (cost(i, at[i] - 1) - cost(i, at[i]));
      at[i]--;
    }
    return costs;
  }
}
