package echelon.internal.models.joint;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.BestResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One retailer's best response to partners that play rules or tables. */
final class JointBestResponse {
  private final JointSettings settings;
  private final List<Store> stores;
  private final JointLayout layout;
  private final List<Policy> players;
  private final int agent;
  private final int[] partners;
  private final float[] view;
  private final int[] action = new int[1];

  JointBestResponse(JointReplenishment scenario, int agent, IntFunction<Policy> policies) {
    settings = scenario.settings;
    stores = scenario.stores;
    layout = scenario.layout;
    this.agent = agent;
    players = IntStream.range(0, stores.size()).mapToObj(policies).toList();
    partners = IntStream.range(0, stores.size()).filter(i -> i != agent).toArray();
    view = new float[layout.state.features().size()];
  }

  /** Empty if a partner plays another kind of policy, or there are too many joint stocks. */
  Optional<BestResponse> find() {
    if (!Arrays.stream(partners).mapToObj(players::get).allMatch(BestResponse::isTabular)) {
      return Optional.empty();
    }

    // Covers all stock levels, because a rule may hold more than an optimal policy would.
    return JointSpace.of(settings, stores, Store::steps)
        .map(space -> space.bestResponse((day, state, joins) -> orders(space, day, state), agent))
        .map(least -> new BestResponse(OptionalDouble.empty(), -costWithOwnStockOnly(), -least));
  }

  private int orders(JointSpace space, int day, int state) {
    IntUnaryOperator steps = retailer -> space.step(state, retailer);
    int after = state;
    for (int partner : partners) {
      after = space.with(after, partner, level(partner, day, steps));
    }
    return after;
  }

  /**
   * Partners who see only their own stocks order independently, so the agent can plan against its
   * expected share of each day's set-up cost.
   */
  private double costWithOwnStockOnly() {
    if (Arrays.stream(partners).anyMatch(partner -> players.get(partner).sight() != Sight.OWN)) {
      return Double.POSITIVE_INFINITY;
    }
    List<double[]> chances = new ArrayList<>();
    for (Store store : stores) {
      int i = chances.size();
      chances.add(
          store.orderChances((day, step) -> i == agent ? step : level(i, day, any -> step)));
    }
    IntToDoubleFunction setupCost =
        day -> settings.setupCost() * JointSolver.meanShare(chances, agent, day);
    return ReorderPlan.paying(setupCost, stores.get(agent)).cost();
  }

  private int level(int partner, int day, IntUnaryOperator steps) {
    Policy policy = players.get(partner);
    if (policy.sight() == Sight.STATE) {
      view[layout.stateDay] = day;
      for (int i = 0; i < stores.size(); i++) {
        view[layout.stateStocks[i]] = stores.get(i).stock(steps.applyAsInt(i));
      }
    } else {
      view[layout.observations.get(partner).day] = day;
      view[layout.observations.get(partner).stock] =
          stores.get(partner).stock(steps.applyAsInt(partner));
    }
    policy.act(view, action);
    return Math.min(steps.applyAsInt(partner) + action[0], stores.get(partner).steps() - 1);
  }
}
