package echelon.internal.models.regime;

import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The regimes, demand distributions and expected costs, shared by the simulator and the solvers.
 */
final class Market {
  final RegimeLayout layout;
  final RegimeSettings settings;
  final int regimes;
  private final double[][] moves;

  /** One for each retailer. Identical retailers share an instance. */
  final List<Shop> shops;

  final int maxDemand;

  /** One kind of retailer. Its tables are indexed by quantity and then by regime. */
  final class Shop {
    private final List<Demand> demands;
    private final double[][] chances;
    private final double[][] atMost;
    private final double[][] above;
    private final double[][] costs;

    private Shop(List<Demand> demands) {
      this.demands = demands;
      chances = new double[maxDemand + 1][regimes];
      atMost = new double[maxDemand + 1][regimes];
      above = new double[maxDemand + 1][regimes];
      costs = new double[settings.maxLevel() + 1][regimes];
      for (int regime = 0; regime < regimes; regime++) {
        Demand demand = demands.get(regime);
        for (int units = 0; units <= maxDemand; units++) {
          chances[units][regime] = units > demand.max() ? 0 : demand.probability(units);
          atMost[units][regime] =
              chances[units][regime] + (units > 0 ? atMost[units - 1][regime] : 0);
          for (int level = 0; level < costs.length; level++) {
            costs[level][regime] += chances[units][regime] * settings.stockCost(level, units);
          }
        }
        for (int units = maxDemand - 1; units >= 0; units--) {
          above[units][regime] = above[units + 1][regime] + chances[units + 1][regime];
        }
      }
    }

    Demand demand(int regime) {
      return demands.get(regime);
    }

    /** The probability of a demand in each regime. */
    double[] likelihood(int demand) {
      return chances[demand];
    }

    /** The probability of silence in each regime, under a rule that depends on demand. */
    double[] silence(SendRule rule) {
      return (rule.above() ? atMost : above)[Math.min(rule.threshold(), maxDemand)];
    }

    /** A period's expected cost in each regime when it opens at this level. */
    double[] cost(int level) {
      return costs[level];
    }

    /** The newsvendor level under these regime weights; the lowest one if several tie. */
    int bestLevel(double[] forecast) {
      int low = 0;
      int high = settings.maxLevel();
      while (low < high) {
        int middle = (low + high) >>> 1;
        double rise = 0;
        for (int regime = 0; regime < regimes; regime++) {
          rise += forecast[regime] * (costs[middle + 1][regime] - costs[middle][regime]);
        }
        if (rise >= 0) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return low;
    }
  }

  Market(RegimeSettings settings) {
    this.settings = settings;
    regimes = settings.distributionsOf(0).size();
    moves = IntStream.range(0, regimes).mapToObj(settings::movesFrom).toArray(double[][]::new);
    List<List<DemandDistribution>> distributions =
        IntStream.range(0, settings.retailers()).mapToObj(settings::distributionsOf).toList();
    Map<List<DemandDistribution>, List<Demand>> tables = new HashMap<>();
    distributions.forEach(
        own ->
            tables.computeIfAbsent(
                own, any -> own.stream().map(DemandDistribution::tabulate).toList()));
    maxDemand =
        tables.values().stream().flatMap(List::stream).mapToInt(Demand::max).max().orElseThrow();
    Map<List<DemandDistribution>, Shop> kinds = new HashMap<>();
    tables.forEach((own, demands) -> kinds.put(own, new Shop(demands)));
    shops = distributions.stream().map(own -> Objects.requireNonNull(kinds.get(own))).toList();
    layout = new RegimeLayout(settings, regimes, maxDemand);
  }

  boolean alike() {
    return Set.copyOf(shops).size() == 1;
  }

  double move(int from, int to) {
    return moves[from][to];
  }

  /** The belief about the first period. */
  double[] start() {
    double[] start = new double[regimes];
    Arrays.fill(start, 1.0 / regimes);
    return start;
  }

  /** Applies one regime transition to the weights. */
  void predict(double[] weights, double[] into) {
    for (int to = 0; to < regimes; to++) {
      double sum = 0;
      for (int from = 0; from < regimes; from++) {
        sum += weights[from] * moves[from][to];
      }
      into[to] = sum;
    }
  }

  /** The expectation of {@code values} over the regime that follows {@code from}. */
  double expectNext(int from, double[] values) {
    double sum = 0;
    for (int to = 0; to < regimes; to++) {
      sum += moves[from][to] * values[to];
    }
    return sum;
  }
}
