package echelon.internal.models.regime;

import echelon.internal.sim.BeliefPolicy;

/**
 * A retailer that tracks the regime from messages and silence, and follows the plan that all
 * retailers share. It sees only its own observation.
 */
final class FilteringRetailer implements BeliefPolicy {
  /** Decides what to send and order. A plan with state must not be shared between retailers. */
  @FunctionalInterface
  interface Plan {
    /**
     * The rule for the messages about a period.
     *
     * @param prior the filter's belief about that period
     */
    SendRule rule(int period, int phase, double[] prior);

    /** The order-up-to level for the next period, given that period's newsvendor level. */
    default int level(int myopic) {
      return myopic;
    }

    /** Receives the messages that were sent under the last rule. */
    default void hear(int[] said, int nextPhase) {}

    default void reset() {}
  }

  private final Market market;
  private final Market.Shop shop;
  private final Filter filter;
  private final Plan plan;
  private final int[] said;
  private SendRule rule = SendRule.NEVER;
  private int period;
  private int phase;

  FilteringRetailer(Market market, int retailer, Filter.Memory memory, Plan plan) {
    this.market = market;
    this.plan = plan;
    shop = market.shops.get(retailer);
    filter = new Filter(market, retailer, memory);
    said = new int[market.shops.size()];
  }

  @Override
  public void reset(long seed) {
    filter.reset();
    plan.reset();
    rule = SendRule.NEVER;
    period = 0;
    phase = 0;
  }

  @Override
  public void act(float[] observation, int[] action) {
    MessageLimit limit = market.settings.limit();
    boolean delayed = market.settings.delayed();
    int demand = (int) observation[market.layout.demand];
    int topic = delayed ? period - 1 : period;
    boolean talked = false;
    for (int sender = 0; sender < said.length; sender++) {
      said[sender] = (int) observation[market.layout.said + sender];
      talked |= said[sender] != RegimeLayout.SILENT;
    }
    if (period++ > 0) {
      filter.observe(demand, said, rule);
    }
    if (topic > 0) {
      phase = limit.next(phase, talked);
      plan.hear(said, phase);
    }
    int level = shop.bestLevel(filter.forecast);
    if (topic >= 0) {
      SendRule wanted = plan.rule(topic, phase, filter.prior);
      rule = limit.allows(phase) ? wanted : SendRule.NEVER;
      level = plan.level(level);
    }
    action[0] = Math.max(0, level - (int) observation[market.layout.stock]);
    action[1] = delayed ? (rule.sends(demand) ? 1 : 0) : rule.code();
  }

  @Override
  public void annotate(double[] info) {
    market.layout.showBelief(filter.forecast, info);
  }
}
