package echelon.internal.models.regime;

import static org.hipparchus.util.MathArrays.ebeMultiply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What some retailers' messages can reveal about one period's regime: the likelihood, in each
 * regime, of silence from all of them and of each other signal. Not changed once made.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Evidence(double[] silence, List<double[]> heard) {
  /** From these retailers, who all follow one rule. */
  static Evidence of(Market market, List<Market.Shop> shops, SendRule rule, SignalMerging pooling) {
    double[] certain = new double[market.regimes];
    Arrays.fill(certain, 1);
    Evidence all = new Evidence(certain, List.of());
    for (Market.Shop shop : shops) {
      all = all.and(of(market, shop, rule, pooling), pooling);
    }
    return all;
  }

  static Evidence of(Market market, Market.Shop shop, SendRule rule, SignalMerging pooling) {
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
    return new Evidence(silence, pooling.pool(heard.stream()));
  }

  /** Together with evidence that is independent of this, given the regime. */
  Evidence and(Evidence other, SignalMerging pooling) {
    Stream<double[]> products =
        signals().flatMap(own -> other.signals().map(theirs -> ebeMultiply(own, theirs)));
    return new Evidence(ebeMultiply(silence, other.silence), pooling.pool(products.skip(1)));
  }

  /** Silence first. */
  Stream<double[]> signals() {
    return Stream.concat(Stream.of(silence), heard.stream());
  }
}
