package echelon.internal.models.joint;

import echelon.core.Sight;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.MixedRadix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The joint state space of all retailers' stocks, for exact solutions when it is small enough. */
final class JointSpace {
  private static final double MAX_ENTRIES = 3e7;
  private static final double TIE = 1e-9;

  private final JointSettings settings;
  private final List<Store> stores;
  private final int[] sizes;
  private final MixedRadix radix;
  private final int states;

  /** The state after a day's orders. */
  @FunctionalInterface
  interface Orders {
    int after(int day, int state);
  }

  /** The partners of one retailer. */
  @FunctionalInterface
  interface Others {
    /** The state after their orders, which may depend on whether the retailer {@code joins}. */
    int after(int day, int state, boolean joins);
  }

  /** Empty if it is too large. {@code size} is the number of stock levels to cover at a store. */
  static Optional<JointSpace> of(
      JointSettings settings, List<Store> stores, ToIntFunction<Store> size) {
    int[] sizes = stores.stream().mapToInt(size).toArray();
    double states = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    return states * settings.days() * sizes.length <= MAX_ENTRIES
        ? Optional.of(new JointSpace(settings, stores, sizes))
        : Optional.empty();
  }

  private JointSpace(JointSettings settings, List<Store> stores, int[] sizes) {
    this.settings = settings;
    this.stores = stores;
    this.sizes = sizes;
    radix = new MixedRadix(sizes);
    states = radix.count();
  }

  int step(int state, int retailer) {
    return radix.digit(state, retailer);
  }

  private int start() {
    return IntStream.range(0, sizes.length)
        .map(i -> radix.stride(i) * stores.get(i).step(stores.get(i).initial))
        .sum();
  }

  private double[] convolve(int day, double[] in, boolean forwards) {
    double[] out = in;
    for (int i = 0; i < sizes.length; i++) {
      out = stores.get(i).convolve(day, out, sizes[i], radix.stride(i), forwards);
    }
    return out;
  }

  /** The team's optimal orders, unless the deadline passes. */
  Optional<Orders> optimum(Deadline deadline) {
    int[][] targets = new int[settings.days()][];
    double[] values = new double[states];
    int[] units = new int[states];
    Arrays.setAll(units, state -> IntStream.range(0, sizes.length).map(i -> step(state, i)).sum());
    for (int day = settings.days() - 1; day >= 0; day--) {
      if (deadline.passed()) {
        return Optional.empty();
      }
      values = convolve(day, values, false);
      double[] buying = new double[states];
      int[] best = IntStream.range(0, states).toArray();
      for (int state = 0; state < states; state++) {
        values[state] *= settings.discount();
        for (int i = 0; i < sizes.length; i++) {
          values[state] += stores.get(i).cost(day, step(state, i));
        }
        buying[state] = values[state] + settings.unitCost() * units[state];
      }
      for (int i = 0; i < sizes.length; i++) {
        leastFromHereUp(i, buying, best);
      }
      for (int state = 0; state < states; state++) {
        double ordering = settings.setupCost() + buying[state] - settings.unitCost() * units[state];
        best[state] = ordering < values[state] - TIE ? best[state] : state;
        values[state] = Math.min(values[state], ordering);
      }
      targets[day] = best;
    }
    return Optional.of((day, state) -> targets[day][state]);
  }

  /** Takes the minimum over this retailer's stock and all higher ones, and records the argmin. */
  private void leastFromHereUp(int retailer, double[] values, int[] where) {
    for (int state = states - 1; state >= 0; state--) {
      int above = state + radix.stride(retailer);
      if (step(state, retailer) < sizes[retailer] - 1 && values[above] < values[state] - TIE) {
        values[state] = values[above];
        where[state] = where[above];
      }
    }
  }

  /** Each retailer's expected cost. */
  double[] evaluate(Orders orders) {
    double[] costs = stores.stream().mapToDouble(Store::openingCost).toArray();
    double[] mass = new double[states];
    mass[start()] = 1;
    for (int day = 0; day < settings.days(); day++) {
      double weight = Math.pow(settings.discount(), day);
      double[] ordered = new double[states];
      for (int state = 0; state < states; state++) {
        if (mass[state] > 0) {
          int target = orders.after(day, state);
          ordered[target] += mass[state];
          charge(day, state, target, weight * mass[state], costs);
        }
      }
      mass = convolve(day, ordered, true);
    }
    return costs;
  }

  private int ordering(int state, int target) {
    int active = 0;
    for (int i = 0; i < sizes.length; i++) {
      active += step(target, i) > step(state, i) ? 1 : 0;
    }
    return active;
  }

  private void charge(int day, int state, int target, double weight, double[] costs) {
    int active = ordering(state, target);
    for (int i = 0; i < sizes.length; i++) {
      int bought = step(target, i) - step(state, i);
      double order = settings.orderCost(bought, active);
      costs[i] += weight * (order + stores.get(i).cost(day, step(target, i)));
    }
  }

  /** The orders of threshold plans, with the protocol's result computed centrally. */
  Orders following(List<ReorderPlan> plans) {
    int[] thresholds = new int[sizes.length];
    return (day, state) -> {
      Arrays.setAll(thresholds, i -> plans.get(i).threshold(day, step(state, i)));
      return raise(plans, day, state, Consensus.centrally(thresholds), -1);
    };
  }

  private int raise(List<ReorderPlan> plans, int day, int state, int active, int except) {
    int target = 0;
    for (int i = 0; i < sizes.length; i++) {
      int level = i == except ? step(state, i) : plans.get(i).level(day, active, step(state, i));
      target += radix.stride(i) * Math.min(level, sizes[i] - 1);
    }
    return target;
  }

  /** Partners who keep their threshold plans, and hear whether the retailer joins. */
  Others planning(List<ReorderPlan> plans, int retailer) {
    int[] thresholds = new int[sizes.length];
    return (day, state, joins) -> {
      Arrays.setAll(thresholds, i -> plans.get(i).threshold(day, step(state, i)));
      thresholds[retailer] = joins ? 1 : sizes.length + 1;
      return raise(plans, day, state, Consensus.centrally(thresholds), retailer);
    };
  }

  /** The state with one retailer's stock at another step. */
  int with(int state, int retailer, int step) {
    return state + radix.stride(retailer) * (step - step(state, retailer));
  }

  /**
   * A retailer's lowest expected cost if it sees every stock when it decides whether to order. A
   * retailer that sees only its own stock cannot do better.
   */
  double bestResponse(Others others, int retailer) {
    Store store = stores.get(retailer);
    double[] values = new double[states];
    for (int each = settings.days() - 1; each >= 0; each--) {
      int day = each;
      double[] staying = convolve(day, values, false);
      Arrays.setAll(
          staying, s -> store.cost(day, step(s, retailer)) + settings.discount() * staying[s]);
      double[] buying = new double[states];
      Arrays.setAll(buying, state -> staying[state] + settings.unitCost() * step(state, retailer));
      leastFromHereUp(retailer, buying, new int[states]);
      for (int state = 0; state < states; state++) {
        values[state] = staying[others.after(day, state, false)];
        if (step(state, retailer) < sizes[retailer] - 1) {
          int joined = others.after(day, state, true);
          double joining =
              settings.setupCost() / (1 + ordering(state, joined))
                  + buying[joined + radix.stride(retailer)]
                  - settings.unitCost() * step(state, retailer);
          values[state] = Math.min(values[state], joining);
        }
      }
    }
    return store.openingCost() + values[start()];
  }

  /** One retailer's part of the joint orders, as a table over all stocks and the day. */
  DecisionTable table(JointLayout layout, Orders orders, int retailer) {
    List<Axis> axes = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      String name = settings.names().get(i) + ".stock";
      axes.add(new Axis(name, layout.stateStocks[i], stores.get(i).stock(0), sizes[i]));
    }
    int days = settings.days();
    axes.add(new Axis("day", layout.stateDay, days));
    int[] entries = new int[states * days];
    for (int entry = 0; entry < entries.length; entry++) {
      int state = entry / days;
      entries[entry] = step(orders.after(entry % days, state), retailer) - step(state, retailer);
    }
    return new DecisionTable(Sight.STATE, axes, entries, 0);
  }
}
