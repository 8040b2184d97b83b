package echelon.internal.models.regime;

import static org.hipparchus.util.MathArrays.ebeMultiply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What some retailers' messages reveal about one period's regime: the likelihood in each regime
 * that all are silent, and that of every other signal. Never modified.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Evidence(double[] silence, List<double[]> heard) {
  /** The combined evidence of these retailers, who all follow the same rule. */
  static Evidence of(Market market, List<Market.Shop> shops, SendRule rule, SignalMerging merging) {
    double[] certain = new double[market.regimes];
    Arrays.fill(certain, 1);
    Evidence all = new Evidence(certain, List.of());
    for (Market.Shop shop : shops) {
      all = all.and(of(market, shop, rule, merging), merging);
    }
    return all;
  }

  static Evidence of(Market market, Market.Shop shop, SendRule rule, SignalMerging merging) {
    double[] silence = new double[market.regimes];
    List<double[]> heard = new ArrayList<>();
    for (int demand = 0; demand <= market.maxDemand; demand++) {
      double[] likelihood = shop.likelihood(demand);
      if (rule.sends(demand)) {
        heard.add(likelihood);
      } else {
        Arrays.setAll(silence, regime -> silence[regime] + likelihood[regime]);
      }
    }
    return new Evidence(silence, merging.merge(heard.stream()));
  }

  /** Combines this with evidence that is independent of it given the regime. */
  Evidence and(Evidence other, SignalMerging merging) {
    Stream<double[]> products =
        signals().flatMap(own -> other.signals().map(theirs -> ebeMultiply(own, theirs)));
    return new Evidence(ebeMultiply(silence, other.silence), merging.merge(products.skip(1)));
  }

  /** All signals, with silence first. */
  Stream<double[]> signals() {
    return Stream.concat(Stream.of(silence), heard.stream());
  }
}
