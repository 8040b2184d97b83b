package echelon.internal.models.regime;

import echelon.internal.pomdp.Belief;
import echelon.internal.pomdp.Pomdp;
import echelon.internal.pomdp.SuccessorBeliefs;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * The coordinator's problem without carry-over. The hidden state is a period's regime, and an
 * action is the send rule for that period. A stage's cost is that of the messages plus the next
 * period's stock cost.
 *
 * <p>Levels do not affect beliefs, so they need not be actions. Each is the newsvendor level for
 * the information that its retailer may use.
 */
final class RegimePomdp extends Pomdp {
  private static final int MAX_THRESHOLDS = 48;

  /** No trigger is set where it would almost always or almost never fire. */
  private static final double TAIL = 1e-3;

  private final Market market;
  private final MessageLimit limit;
  private final List<SendRule> rules;
  private final List<Stage> stages = new ArrayList<>();
  private final double[] weights;
  private final double[] forecast;

  /** {@code count} retailers of one kind, and the signals on which each one's level may depend. */
  private record Group(Market.Shop shop, int count, List<double[]> signals) {}

  /** The signals that one rule produces. The first is silence. */
  private record Stage(List<double[]> signals, List<Group> groups) {}

  /** Stops adding rules at the deadline. An incomplete model gives no bound on the optimum. */
  RegimePomdp(Market market, SignalMerging merging, Deadline deadline) {
    super(market.settings.discount(), market.regimes, market.settings.limit().phases());
    this.market = market;
    limit = market.settings.limit();
    rules = rules(market);
    weights = market.start();
    forecast = market.start();
    for (int i = 0; i < rules.size() && (i == 0 || !deadline.passed()); i++) {
      stages.add(stage(rules.get(i), merging));
    }
  }

  boolean complete() {
    return stages.size() == rules.size();
  }

  private static List<SendRule> rules(Market market) {
    List<SendRule> rules = new ArrayList<>(List.of(SendRule.NEVER, SendRule.ALWAYS));
    if (market.settings.prescriptions() == RegimeSettings.Prescriptions.TRIGGERS) {
      IntSummaryStatistics range = new IntSummaryStatistics();
      for (Market.Shop shop : market.shops) {
        for (int regime = 0; regime < market.regimes; regime++) {
          range.accept(shop.demand(regime).quantile(TAIL));
          range.accept(shop.demand(regime).quantile(1 - TAIL));
        }
      }
      int stride = 1 + (range.getMax() - range.getMin()) / MAX_THRESHOLDS;
      for (int threshold = range.getMin(); threshold < range.getMax(); threshold += stride) {
        rules.add(new SendRule(true, threshold));
        rules.add(new SendRule(false, threshold));
      }
    }
    return List.copyOf(rules);
  }

  private Stage stage(SendRule rule, SignalMerging merging) {
    Evidence all = Evidence.of(market, market.shops, rule, merging);
    boolean common = market.settings.prescriptions() == RegimeSettings.Prescriptions.COMMON;
    List<Group> groups = new ArrayList<>();
    for (Market.Shop shop : market.shops.stream().distinct().toList()) {
      List<Market.Shop> others = new ArrayList<>(market.shops);
      others.remove(shop);
      SendRule inTime = market.settings.delayed() ? SendRule.NEVER : rule;
      Evidence known =
          Evidence.of(market, others, inTime, merging)
              .and(Evidence.of(market, shop, common ? inTime : SendRule.ALWAYS, merging), merging);
      groups.add(
          new Group(shop, Collections.frequency(market.shops, shop), known.signals().toList()));
    }
    return new Stage(all.signals().toList(), groups);
  }

  SendRule rule(int action) {
    return rules.get(action);
  }

  /** Each observation's likelihood in each regime. */
  List<double[]> signals(int action) {
    return stages.get(action).signals();
  }

  @Override
  public int actions() {
    return stages.size();
  }

  @Override
  public int observations() {
    return stages.stream().mapToInt(stage -> stage.signals().size()).max().orElseThrow();
  }

  @Override
  public int freeActions() {
    return 1;
  }

  @Override
  public int actionsIn(int phase) {
    return limit.allows(phase) ? actions() : freeActions();
  }

  @Override
  public Belief start() {
    return Belief.of(0, market.start());
  }

  @Override
  public double[] reward(Belief belief, int action) {
    double[] prior = belief.dense(states);
    double[] reward = new double[states];
    for (Group group : stages.get(action).groups()) {
      for (double[] signal : group.signals()) {
        look(prior, signal);
        double[] cost = group.shop().cost(group.shop().bestLevel(forecast));
        for (int regime = 0; regime < reward.length; regime++) {
          reward[regime] -= group.count() * signal[regime] * market.expectNext(regime, cost);
        }
      }
      for (int regime = 0; regime < reward.length; regime++) {
        reward[regime] -=
            group.count() * market.settings.messageCost() * sending(group.shop(), action, regime);
      }
    }
    return reward;
  }

  private double sending(Market.Shop shop, int action, int regime) {
    SendRule rule = rules.get(action);
    return rule.threshold() < 0 ? rule.code() : 1 - shop.silence(rule)[regime];
  }

  /** Sets {@link #forecast} to a signal's joint probability with each next regime. */
  private void look(double[] prior, double[] signal) {
    for (int regime = 0; regime < weights.length; regime++) {
      weights[regime] = prior[regime] * signal[regime];
    }
    market.predict(weights, forecast);
  }

  @Override
  public void outcomes(Belief belief, int action, SuccessorBeliefs into) {
    double[] prior = belief.dense(states);
    List<double[]> signals = signals(action);
    int afterSilence = limit.next(belief.phase(), false);
    int afterTalk = limit.next(belief.phase(), true);
    for (int i = 0; i < signals.size(); i++) {
      look(prior, signals.get(i));
      into.add(i, i == 0 ? afterSilence : afterTalk, forecast);
    }
  }

  @Override
  public double[] expect(int phase, int action, Continuation future) {
    double[] values = new double[states];
    List<double[]> signals = signals(action);
    for (int i = 0; i < signals.size(); i++) {
      double[] next = future.after(i, limit.next(phase, i > 0));
      for (int regime = 0; regime < values.length; regime++) {
        values[regime] += signals.get(i)[regime] * market.expectNext(regime, next);
      }
    }
    return values;
  }
}
