package echelon.internal.models.regime;

import java.util.Arrays;

/** A Bayes filter on the regime, from one retailer's observations. It allocates nothing. */
final class Filter {
  /** Which of the retailer's own demands the filter uses in addition to the messages. */
  enum Memory {
    NONE,
    LATEST,
    ALL
  }

  private final Market market;
  private final int retailer;
  private final Memory memory;

  /** The belief about the earliest period whose messages have not arrived yet. */
  final double[] prior;

  /** The belief about the period for which a level is to be chosen. */
  final double[] forecast;

  private final double[] weights;
  private int period;
  private int earlierDemand;

  Filter(Market market, int retailer, Memory memory) {
    this.market = market;
    this.retailer = retailer;
    this.memory = memory;
    prior = market.start();
    forecast = market.start();
    weights = market.start();
  }

  void reset() {
    period = 0;
    Arrays.fill(prior, 1.0 / prior.length);
    Arrays.fill(forecast, 1.0 / prior.length);
  }

  /**
   * Updates the beliefs at the end of a period.
   *
   * @param said each retailer's latest message, or {@link RegimeLayout#SILENT}
   * @param rule the senders' rule, which determines what silence reveals
   */
  void observe(int demand, int[] said, SendRule rule) {
    boolean delayed = market.settings.delayed();
    int ownLatest = memory == Memory.NONE ? RegimeLayout.SILENT : demand;
    if (!delayed) {
      update(said, rule, ownLatest, forecast);
    }
    if (!delayed || period > 0) {
      int own = delayed ? earlierDemand : demand;
      update(said, rule, memory == Memory.ALL ? own : RegimeLayout.SILENT, prior);
    }
    if (delayed) {
      System.arraycopy(prior, 0, weights, 0, prior.length);
      weigh(retailer, ownLatest, SendRule.NEVER);
      market.predict(weights, forecast);
    }
    earlierDemand = demand;
    period++;
  }

  private void update(int[] said, SendRule rule, int ownDemand, double[] into) {
    System.arraycopy(prior, 0, weights, 0, prior.length);
    for (int sender = 0; sender < said.length; sender++) {
      boolean own = sender == retailer && ownDemand != RegimeLayout.SILENT;
      weigh(sender, own ? ownDemand : said[sender], rule);
    }
    market.predict(weights, into);
  }

  /** Ignores what is impossible under the rule, which happens if a partner follows another rule. */
  private void weigh(int sender, int demand, SendRule rule) {
    if (demand == RegimeLayout.SILENT && rule.threshold() < 0) {
      return;
    }
    Market.Shop shop = market.shops.get(sender);
    double[] likelihood =
        demand == RegimeLayout.SILENT ? shop.silence(rule) : shop.likelihood(demand);
    double sum = 0;
    for (int regime = 0; regime < weights.length; regime++) {
      sum += weights[regime] * likelihood[regime];
    }
    for (int regime = 0; sum > 0 && regime < weights.length; regime++) {
      weights[regime] *= likelihood[regime] / sum;
    }
  }
}
