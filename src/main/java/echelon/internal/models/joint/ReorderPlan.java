package echelon.internal.models.joint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One retailer's finite-horizon dynamic program over its stock and the number of retailers who
 * order. Stocks and levels are measured in the {@link Store}'s steps.
 */
final class ReorderPlan {
  private static final double TIE = 1e-9;

  final Store store;

  /** The largest number of ordering retailers that the plan covers. */
  final int retailers;

  /** The best order-up-to level, indexed by day, number of ordering retailers and stock. */
  private final short[][][] levels;

  private final short[][] thresholds;
  private final double[] costToGo;

  /** A plan for a retailer that pays a given set-up cost on each day, whoever else orders. */
  static ReorderPlan paying(IntToDoubleFunction setupCost, Store store) {
    return new ReorderPlan(store, setupCost, 1, new Predictor());
  }

  /** A plan for sharing the set-up cost with as many retailers as the predictor expects. */
  static ReorderPlan sharing(Store store, Predictor predictor) {
    JointSettings settings = store.settings;
    return new ReorderPlan(
        store, day -> settings.setupCost(), settings.retailers().size(), predictor);
  }

  private ReorderPlan(
      Store store, IntToDoubleFunction setupCost, int retailers, Predictor predictor) {
    JointSettings settings = store.settings;
    this.store = store;
    this.retailers = retailers;
    levels = new short[settings.days()][retailers + 1][store.steps()];
    thresholds = new short[settings.days()][store.steps()];
    double[][] values = new double[retailers + 1][store.steps()];
    for (int each = settings.days() - 1; each >= 0; each--) {
      int day = each;
      double[][] tomorrow = values;
      Map<Integer, double[]> averaged = new HashMap<>();
      IntFunction<double[]> afterDemand =
          next ->
              averaged.computeIfAbsent(
                  next, any -> store.convolve(day, tomorrow[next], store.steps(), 1, false));
      Arrays.fill(thresholds[day], (short) (retailers + 1));
      values = new double[retailers + 1][];
      for (int active = retailers; active >= 0; active--) {
        double share = setupCost.applyAsDouble(day) / Math.max(1, active);
        values[active] = choose(day, active, share, predictor.expect(day, active, afterDemand));
      }
    }
    costToGo = values[1];
  }

  private double[] choose(int day, int active, double share, double[] future) {
    JointSettings settings = store.settings;
    double[] values = new double[store.steps()];
    double bestAbove = Double.POSITIVE_INFINITY;
    int bestLevel = values.length - 1;
    for (int step = values.length - 1; step >= 0; step--) {
      double staying = store.cost(day, step) + settings.discount() * future[step];
      double ordering = share + bestAbove - settings.unitCost() * step;
      levels[day][active][step] = (short) bestLevel;
      values[step] = Math.min(staying, ordering);
      if (active > 0 && ordering < staying - TIE) {
        thresholds[day][step] = (short) active;
      }
      if (staying + settings.unitCost() * step <= bestAbove + TIE) {
        bestAbove = staying + settings.unitCost() * step;
        bestLevel = step;
      }
    }
    return values;
  }

  /** How many must order for ordering to pay; {@link #retailers} + 1 if it never does. */
  int threshold(int day, int step) {
    return thresholds[day][step];
  }

  /** The stock after any order, when {@code active} retailers order. */
  int level(int day, int active, int step) {
    return threshold(day, step) <= active ? levels[day][active][step] : step;
  }

  /** The first day's cost-to-go when one retailer orders. */
  double costToGo(int step) {
    return costToGo[step];
  }

  double cost() {
    return store.openingCost() + costToGo(store.step(store.initial));
  }

  /** The stocks at which {@link #costToGo} has a local minimum. */
  List<Integer> localMinima() {
    return IntStream.range(1, costToGo.length - 1)
        .filter(
            step ->
                costToGo[step] < costToGo[step - 1] - TIE
                    && costToGo[step] <= costToGo[step + 1] + TIE)
        .mapToObj(store::stock)
        .toList();
  }

  /** The number of (day, stock) pairs at which another plan has a different threshold. */
  long differences(ReorderPlan other) {
    return IntStream.range(0, thresholds.length * store.steps())
        .filter(
            i ->
                threshold(i / store.steps(), i % store.steps())
                    != other.threshold(i / store.steps(), i % store.steps()))
        .count();
  }
}
