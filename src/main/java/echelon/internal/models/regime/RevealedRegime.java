package echelon.internal.models.regime;

import echelon.core.Scoring;
import echelon.internal.pomdp.PolicySimulation;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.MathArrays;

/**
 * Lower bounds on the cost of every policy: each retailer is told the last regime for free. No
 * message can say more, as a level is set before its own period's demand.
 */
final class RevealedRegime {
  private static final double MAX_STEPS = 5e8;

  private final Market market;

  /**
   * For each previous regime, the lowest expected total cost of a period without leftover stock.
   */
  private final double[] costs;

  RevealedRegime(Market market) {
    this.market = market;
    costs = new double[market.regimes];
    for (int last = 0; last < costs.length; last++) {
      for (Market.Shop shop : market.shops) {
        costs[last] +=
            market.expectNext(last, shop.cost(shop.bestLevel(market.settings.movesFrom(last))));
      }
    }
  }

  /** The bound per scored period. Leftover stock only raises it, so large scenarios ignore that. */
  double perPeriod(Scoring scoring) {
    List<Market.Shop> kinds = market.shops.stream().distinct().toList();
    double steps =
        (market.settings.maxLevel() + 1.0)
            * market.maxDemand
            * market.regimes
            * scoring.periods()
            * kinds.size();
    if (market.settings.carryOver() && steps <= MAX_STEPS) {
      return kinds.stream()
          .mapToDouble(
              kind -> Collections.frequency(market.shops, kind) * withLeftovers(kind, scoring))
          .sum();
    }
    return sum(scoring.periods() - 1, stage -> stage + 1 < scoring.warmUp() ? 0 : scoring.weight());
  }

  /**
   * One retailer's dynamic program over the previous regime and its stock. The warm-up is not
   * scored, so the retailer can enter the scored periods with no stock.
   */
  private double withLeftovers(Market.Shop shop, Scoring scoring) {
    int levels = market.settings.maxLevel() + 1;
    double[][] later = new double[levels][market.regimes];
    double[] inRegime = new double[market.regimes];
    for (int period = scoring.warmUp(); period < scoring.periods(); period++) {
      double[][] now = new double[levels][market.regimes];
      for (int level = levels - 1; level >= 0; level--) {
        System.arraycopy(shop.cost(level), 0, inRegime, 0, inRegime.length);
        for (int demand = 0; demand <= market.maxDemand; demand++) {
          for (int regime = 0; regime < inRegime.length; regime++) {
            inRegime[regime] +=
                shop.likelihood(demand)[regime] * later[Math.max(0, level - demand)][regime];
          }
        }
        for (int last = 0; last < inRegime.length; last++) {
          double higher = level + 1 < levels ? now[level + 1][last] : Double.POSITIVE_INFINITY;
          now[level][last] = Math.min(higher, market.expectNext(last, inRegime));
        }
      }
      later = now;
    }
    double[] last = market.start();
    for (int period = 1; period < scoring.warmUp(); period++) {
      market.predict(last.clone(), last);
    }
    return scoring.weight() * MathArrays.linearCombination(last, later[0]);
  }

  /** The bound on the coordinator's discounted cost: without leftovers, from period two on. */
  double discounted() {
    double discount = market.settings.discount();
    return sum(3 * PolicySimulation.steps(discount), stage -> Math.pow(discount, stage));
  }

  private double sum(int stages, IntToDoubleFunction weight) {
    double total = 0;
    double[] last = market.start();
    for (int stage = 0; stage < stages; stage++) {
      total += weight.applyAsDouble(stage) * MathArrays.linearCombination(last, costs);
      market.predict(last.clone(), last);
    }
    return total;
  }
}
