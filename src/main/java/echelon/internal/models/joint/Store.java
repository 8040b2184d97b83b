package echelon.internal.models.joint;

import echelon.core.BadInputException;
import echelon.internal.data.Demand;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * One retailer's demand and expected costs, shared by the simulator and the solvers.
 *
 * <p>Backlog is unlimited, but the solvers need only finitely many stocks. Below some floor,
 * clearing the backlog saves more in a day than a whole set-up costs, so every optimal policy
 * orders and each further unit just costs its price. Stocks are therefore counted in steps above
 * that floor, and units below it are charged when the stock falls there.
 */
final class Store {
  private static final int MAX_STEPS = 10_000;

  final JointSettings settings;
  private final List<Demand> demands;
  final int initial;
  private final int floor;

  /** The highest step that an optimal policy can reach from the initial stock. */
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

  /** The stock above which one more unit costs more on its first day than it can ever save. */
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

  /** The number of stock levels from the floor to the capacity. */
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

  /** A day's expected cost at the stock after ordering, not counting the order itself. */
  double cost(int day, int step) {
    return costs[day][step];
  }

  /** The probability of ordering on each day. {@code level} maps day and step to the new step. */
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
   * Applies a day's demand along one axis of an array. Backwards, it takes the expectation of
   * values; forwards, it propagates probabilities.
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
