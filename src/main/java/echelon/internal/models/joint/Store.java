package echelon.internal.models.joint;

import echelon.core.BadInputException;
import echelon.internal.data.Demand;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * One retailer's demand and expected costs, which the simulator and the solvers both read.
 *
 * <p>Backlog has no limit, but the solvers need none. Once clearing it saves more on the day than a
 * whole set-up costs, every best policy orders, and each further unit just costs its price. So
 * stocks are counted in steps from that floor, and what lies below is charged for on the way down.
 */
final class Store {
  private static final int MAX_STEPS = 10_000;

  final JointSettings settings;
  private final List<Demand> demands;
  final int initial;
  private final int floor;

  /** The highest step that a best policy can reach from the initial stock. */
  final int top;

  private final double[][] costs;

  Store(JointSettings settings, JointSettings.Retailer retailer) {
    this.settings = settings;
    initial = retailer.initialStock();
    demands = retailer.meanDemand().stream().map(settings::demandOf).toList();
    Demand total =
        settings.demandOf(retailer.meanDemand().stream().mapToDouble(mean -> mean).sum());
    double saving = settings.backlogCost() - settings.unitCost();
    double depth = total.max() - Math.min(0, initial);
    floor = -1 - (int) (saving > 0 ? Math.min(depth, settings.setupCost() / saving) : depth);
    if (steps() > MAX_STEPS) {
      throw new BadInputException(
          "%s could run up a backlog of %s units; count in larger units"
              .formatted(retailer.name(), -floor));
    }
    top = Math.max(step(initial), Math.min(settings.capacity(), mostUseful(total)) - floor);
    costs = new double[demands.size()][steps()];
    for (int day = 0; day < costs.length; day++) {
      double later = day + 1 < costs.length ? settings.discount() * settings.unitCost() : 0;
      for (int units = 0; units <= demand(day).max(); units++) {
        for (int step = 0; step < steps(); step++) {
          costs[day][step] +=
              demand(day).probability(units)
                  * (settings.stockCost(stock(step) - units) + later * Math.max(0, units - step));
        }
      }
    }
  }

  /** Above this, a unit costs more on its first day than it can save if it is ever needed. */
  private int mostUseful(Demand total) {
    int level = total.max();
    for (double needed = 0; level > 0; level--) {
      needed += total.probability(level);
      if (settings.backlogCost() * demands.size() * needed
          >= settings.unitCost() + settings.holdingCost() * (1 - needed)) {
        break;
      }
    }
    return level;
  }

  Demand demand(int day) {
    return demands.get(day);
  }

  /** How many stocks there are from the floor to the capacity. */
  int steps() {
    return settings.capacity() - floor + 1;
  }

  int step(int stock) {
    return Math.max(0, stock - floor);
  }

  int stock(int step) {
    return floor + step;
  }

  /** The price of any initial backlog below the floor. */
  double openingCost() {
    return settings.unitCost() * Math.max(0, floor - initial);
  }

  /** A day's expected cost after ordering, the order aside. */
  double cost(int day, int step) {
    return costs[day][step];
  }

  /** The chance of an order on each day, given the step that each day and step is raised to. */
  double[] orderChances(IntBinaryOperator level) {
    double[] chances = new double[demands.size()];
    double[] mass = new double[steps()];
    mass[step(initial)] = 1;
    for (int day = 0; day < chances.length; day++) {
      double[] ordered = new double[mass.length];
      for (int step = 0; step < mass.length; step++) {
        int raised = level.applyAsInt(day, step);
        ordered[raised] += mass[step];
        chances[day] += raised > step ? mass[step] : 0;
      }
      mass = convolve(day, ordered, mass.length, 1, true);
    }
    return chances;
  }

  /**
   * Sums over a day's demand along one axis of an array: backwards it averages values, forwards it
   * moves probability.
   *
   * @param size the axis's length
   * @param stride the distance between neighbours along it
   */
  double[] convolve(int day, double[] in, int size, int stride, boolean forwards) {
    Demand demand = demand(day);
    double[] out = new double[in.length];
    for (int block = 0; block < in.length; block += size * stride) {
      for (int step = 0; step < size; step++) {
        double left = 1;
        for (int units = 0; units <= Math.min(step, demand.max()); units++) {
          double chance = units == step ? left : demand.probability(units);
          left -= chance;
          int before = block + step * stride;
          int after = before - units * stride;
          addScaled(chance, in, forwards ? before : after, out, forwards ? after : before, stride);
        }
      }
    }
    return out;
  }

  private static void addScaled(
      double scale, double[] in, int from, double[] out, int to, int count) {
    for (int i = 0; i < count; i++) {
      out[to + i] += scale * in[from + i];
    }
  }
}
