package echelon.internal.models.network.exact;

import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.MathArrays;

/** The distribution of a sum of demands, without tails too small to matter. Immutable. */
final class LeadTimeDemand {
  static final LeadTimeDemand ZERO = new LeadTimeDemand(0, new double[] {1});

  private static final double NEGLIGIBLE = 1e-18;
  private static final double MAX_PRODUCTS = 2e9;

  final int min;
  final int max;
  private final double[] probabilities;

  /** {@link #leftOver} from the least demand to the most. */
  private final double[] left;

  private LeadTimeDemand(int first, double[] weights) {
    int from = 0;
    int to = weights.length - 1;
    while (weights[from] < NEGLIGIBLE) {
      from++;
    }
    while (weights[to] < NEGLIGIBLE) {
      to--;
    }
    min = first + from;
    max = first + to;
    probabilities = Arrays.copyOfRange(weights, from, to + 1);
    left = new double[probabilities.length];
    double below = 0;
    for (int i = 1; i < left.length; i++) {
      below += probabilities[i - 1];
      left[i] = left[i - 1] + below;
    }
  }

  static LeadTimeDemand of(Demand demand, int periods) {
    LeadTimeDemand power = new LeadTimeDemand(0, demand.probabilities());
    LeadTimeDemand sum = ZERO;
    for (int rest = periods; rest > 0; rest /= 2) {
      sum = rest % 2 == 1 ? sum.plus(power) : sum;
      power = rest > 1 ? power.plus(power) : power;
    }
    return sum;
  }

  /** One of the parts, each as likely as its share says. */
  static LeadTimeDemand mixture(List<LeadTimeDemand> parts, List<Double> shares) {
    double[] weights =
        new double[1 + parts.stream().mapToInt(part -> part.max).max().orElseThrow()];
    for (int i = 0; i < parts.size(); i++) {
      for (int units = parts.get(i).min; units <= parts.get(i).max; units++) {
        weights[units] += shares.get(i) * parts.get(i).probability(units);
      }
    }
    return new LeadTimeDemand(0, weights);
  }

  /** The sum with an independent one. */
  LeadTimeDemand plus(LeadTimeDemand other) {
    if ((double) probabilities.length * other.probabilities.length > MAX_PRODUCTS) {
      throw Solver.tooLarge(
          "demand over a lead time takes more than " + probabilities.length + " values");
    }
    return new LeadTimeDemand(
        min + other.min, MathArrays.convolve(probabilities, other.probabilities));
  }

  /** What a stock of {@code level} leaves unmet. */
  LeadTimeDemand beyond(int level) {
    int first = Math.max(0, min - level);
    double[] weights = new double[Math.max(0, max - level) - first + 1];
    for (int units = min; units <= max; units++) {
      weights[Math.max(0, units - level) - first] += probability(units);
    }
    return new LeadTimeDemand(first, weights);
  }

  /** From {@link #min} to {@link #max}. */
  double probability(int units) {
    return probabilities[units - min];
  }

  double mean() {
    return max - left[left.length - 1];
  }

  /** The mean stock that is left of {@code level}. */
  double leftOver(int level) {
    return level <= min ? 0 : left[Math.min(level, max) - min] + Math.max(0, level - max);
  }

  /** The mean demand that {@code level} leaves unmet. */
  double shortfall(int level) {
    return level >= max ? 0 : Math.max(0, mean() - level + leftOver(level));
  }

  /** The newsvendor's mean cost, at these rates for each unit left over and short. */
  double cost(int level, double holding, double shortage) {
    return holding * leftOver(level) + shortage * shortfall(level);
  }

  /** The least level at which that cost is lowest. */
  int bestLevel(double holding, double shortage) {
    return firstMinimum(level -> cost(level, holding, shortage), max, holding + shortage);
  }

  /**
   * Where from 0 to {@code most} a convex function, with slopes of about this size, stops falling.
   */
  static int firstMinimum(IntToDoubleFunction convex, int most, double slopes) {
    int low = 0;
    int high = most;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (convex.applyAsDouble(middle + 1) - convex.applyAsDouble(middle) < -1e-10 * slopes) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
