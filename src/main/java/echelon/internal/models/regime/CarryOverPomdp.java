package echelon.internal.models.regime;

import echelon.internal.pomdp.Belief;
import echelon.internal.pomdp.Pomdp;
import echelon.internal.pomdp.SuccessorBeliefs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The paper's full POMDP, whose state includes the stock. It assumes identical retailers, common
 * prescriptions and the delayed timeline.
 *
 * <p>Costs add up over retailers, and messages do not depend on stock. So the joint distribution of
 * the regime and one retailer's stock is all the coordinator needs, and the factored belief is
 * exact: the hidden state here is that pair. An action is an order-up-to level plus the choice of
 * whether everyone sends.
 *
 * <p>Under {@link SignalMerging.Bias#COARSER} the coordinator gives everyone one level and keeps
 * only what the messages say about the regime; this policy can be played. Under {@link
 * SignalMerging.Bias#FINER} it plans for that one retailer alone and also reads that retailer's
 * message separately; this gives a bound that no team can beat, even with a level for each
 * retailer.
 */
final class CarryOverPomdp extends Pomdp {
  private static final int GRID_POINTS = 33;

  private final Market market;
  private final Market.Shop shop;
  private final MessageLimit limit;
  private final int levels;
  private final double[][] rewards;

  /** Silence, then the signals about the regime. Each is split into parts by rising demand. */
  private final List<List<Part>> signals = new ArrayList<>();

  /** Whether each part of a signal is a separate observation. */
  private final boolean apart;

  private final double[] joint;

  /** The joint probability of a signal and this retailer's demand, in each regime. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(int demand, double[] likelihood) {}

  CarryOverPomdp(Market market, SignalMerging.Bias bias) {
    super(
        market.settings.discount(),
        market.regimes * (market.settings.maxLevel() + 1),
        market.settings.limit().phases());
    this.market = market;
    shop = market.shops.get(0);
    limit = market.settings.limit();
    levels = market.settings.maxLevel() + 1;
    joint = new double[states];
    apart = bias == SignalMerging.Bias.FINER;
    SignalMerging merging = new SignalMerging(market.regimes, bias, GRID_POINTS);
    Map<Integer, double[]> silence = new TreeMap<>();
    Map<Long, Map<Integer, double[]>> heard = new LinkedHashMap<>();
    List<Market.Shop> others = market.shops.subList(1, market.shops.size());
    Evidence rest =
        Evidence.of(market, others, SendRule.ALWAYS, new SignalMerging(market.regimes, bias));
    for (int demand = 0; demand <= market.maxDemand; demand++) {
      int emptied = Math.min(demand, levels - 1);
      SignalMerging.addTo(silence, emptied, shop.likelihood(demand));
      double[] own = shop.likelihood(demand);
      merging
          .onGrid(rest.signals().map(theirs -> MathArrays.ebeMultiply(own, theirs)).toList())
          .forEach(
              (cell, signal) ->
                  SignalMerging.addTo(
                      heard.computeIfAbsent(cell, any -> new TreeMap<>()), emptied, signal));
    }
    Stream.concat(Stream.of(silence), heard.values().stream())
        .map(
            parts ->
                parts.entrySet().stream().map(e -> new Part(e.getKey(), e.getValue())).toList())
        .forEach(signals::add);
    rewards = IntStream.range(0, actions()).mapToObj(this::rewardOf).toArray(double[][]::new);
  }

  private double[] rewardOf(int action) {
    double[] costs = new double[states];
    Arrays.setAll(costs, state -> shop.cost(state % levels)[state / levels]);
    double[] reward = expect(0, level(action), (observation, phase) -> costs);
    double message = talks(action) ? market.settings.messageCost() : 0;
    Arrays.setAll(reward, state -> -market.shops.size() * (reward[state] + message));
    return reward;
  }

  int level(int action) {
    return action % levels;
  }

  boolean talks(int action) {
    return action >= levels;
  }

  @Override
  public int actions() {
    return 2 * levels;
  }

  @Override
  public int observations() {
    return signals.size() * levels;
  }

  @Override
  public int freeActions() {
    return levels;
  }

  @Override
  public int actionsIn(int phase) {
    return limit.allows(phase) ? actions() : freeActions();
  }

  /** The first period starts at its newsvendor level. */
  @Override
  public Belief start() {
    double[] start = new double[states];
    int opening = shop.bestLevel(market.start());
    Arrays.setAll(start, state -> state % levels == opening ? 1 : 0);
    return Belief.of(0, start);
  }

  @Override
  public double[] reward(Belief belief, int action) {
    return rewards[action];
  }

  @Override
  public void outcomes(Belief belief, int action, SuccessorBeliefs into) {
    int phase = limit.next(belief.phase(), talks(action));
    // Demands that take every possible stock down to the level lead to one belief.
    int reach = 0;
    for (int i = 0; apart && talks(action) && i < belief.size(); i++) {
      reach = Math.max(reach, belief.state(i) % levels - level(action));
    }
    for (int i = talks(action) ? 1 : 0; i < (talks(action) ? signals.size() : 1); i++) {
      List<Part> parts = signals.get(i);
      for (int from = 0, to; from < parts.size(); from = to) {
        to = parts.get(from).demand() < reach ? from + 1 : parts.size();
        spread(belief, level(action), parts.subList(from, to), joint);
        into.add(i * levels + from, phase, joint);
      }
    }
  }

  /**
   * Writes the unnormalised belief after the actual messages. If anyone was silent, all are treated
   * as silent. Thread-safe.
   */
  void follow(Belief belief, int action, int[] said, double[] into) {
    List<Part> parts = signals.get(0);
    if (Arrays.stream(said).allMatch(demand -> demand != RegimeLayout.SILENT)) {
      double[] likelihood = market.start();
      for (int demand : said) {
        likelihood =
            Belief.of(0, MathArrays.ebeMultiply(likelihood, shop.likelihood(demand)))
                .dense(likelihood.length);
      }
      double[] all = likelihood;
      parts = Arrays.stream(said).mapToObj(demand -> new Part(demand, all)).toList();
    }
    spread(belief, level(action), parts, into);
  }

  private void spread(Belief belief, int level, List<Part> parts, double[] into) {
    Arrays.fill(into, 0);
    for (int i = 0; i < belief.size(); i++) {
      int regime = belief.state(i) / levels;
      int stock = belief.state(i) % levels;
      for (Part part : parts) {
        double weight = belief.probability(i) * part.likelihood()[regime];
        int opening = Math.max(stock - part.demand(), level);
        for (int next = 0; next < market.regimes; next++) {
          into[next * levels + opening] += weight * market.move(regime, next);
        }
      }
    }
  }

  @Override
  public double[] expect(int phase, int action, Continuation future) {
    double[] values = new double[states];
    int nextPhase = limit.next(phase, talks(action));
    for (int i = talks(action) ? 1 : 0; i < (talks(action) ? signals.size() : 1); i++) {
      for (int part = 0; part < signals.get(i).size(); part++) {
        double[] next = future.after(i * levels + (apart && i > 0 ? part : 0), nextPhase);
        gather(signals.get(i).get(part), level(action), next, values);
      }
    }
    return values;
  }

  private void gather(Part part, int level, double[] next, double[] into) {
    for (int regime = 0; regime < market.regimes; regime++) {
      for (int to = 0; to < market.regimes; to++) {
        double weight = part.likelihood()[regime] * market.move(regime, to);
        for (int stock = 0; stock < levels; stock++) {
          into[regime * levels + stock] +=
              weight * next[to * levels + Math.max(stock - part.demand(), level)];
        }
      }
    }
  }
}
