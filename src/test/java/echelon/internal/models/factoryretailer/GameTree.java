package echelon.internal.models.factoryretailer;

import echelon.internal.models.factoryretailer.ChainSettings.Factory;
import echelon.internal.models.factoryretailer.ChainSettings.Retailer;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A tiny chain's whole game tree, written from the model's definition with no code of the
 * product's. Values are the reward of agent {@code whose}, or of the team.
 */
record GameTree(ChainSettings settings, int whose) {
  static final List<Double> DEMAND = List.of(0.2, 0.4, 0.1, 0.3);
  static final int MAX_ORDER = 2;
  static final int TEAM = -1;
  static final Orders FREE = (day, stocks) -> IntStream.rangeClosed(0, MAX_ORDER);

  /** The orders that an agent may choose among. */
  interface Orders {
    IntStream at(int day, List<Integer> stocks);
  }

  private record State(int day, List<Integer> stocks, int retailerShort, int factoryShort) {}

  static Orders upTo(int agent, int level) {
    return (day, stocks) ->
        IntStream.of(Math.min(MAX_ORDER, Math.max(0, level - stocks.get(agent))));
  }

  double best(Orders retailer, Orders factory) {
    return best(start(), retailer, factory);
  }

  private double best(State state, Orders retailer, Orders factory) {
    return over(state)
        ? 0
        : max(
            retailer.at(state.day, state.stocks),
            asked ->
                max(
                    factory.at(state.day, state.stocks),
                    made -> play(state, asked, made, next -> best(next, retailer, factory))));
  }

  /** The optimum if the factory must fix tomorrow's order before today's demand is known. */
  double delayed() {
    return max(FREE.at(0, List.of()), made -> delayed(start(), made));
  }

  private double delayed(State state, int made) {
    return over(state)
        ? 0
        : max(
            FREE.at(0, List.of()),
            asked ->
                max(
                    FREE.at(0, List.of()),
                    tomorrow -> play(state, asked, made, next -> delayed(next, tomorrow))));
  }

  private static double max(IntStream choices, IntToDoubleFunction value) {
    return choices.mapToDouble(value).max().orElseThrow();
  }

  private State start() {
    return new State(
        0, List.of(settings.retailer().initialStock(), settings.factory().initialStock()), 0, 0);
  }

  private boolean over(State state) {
    return state.day == settings.days()
        || Math.max(state.retailerShort, state.factoryShort)
            > settings.maxStockoutDays().orElse(99);
  }

  private double play(State state, int asked, int made, ToDoubleFunction<State> rest) {
    Retailer retailer = settings.retailer();
    Factory factory = settings.factory();
    int shipped = Math.min(asked, state.stocks.get(1) + made);
    int spare = state.stocks.get(1) + made - shipped;
    int stored = Math.min(spare, factory.capacity());
    double upstream =
        factory.price() * shipped
            - factory.unitCost() * made
            - factory.holdingCost() * stored
            - factory.overflowCost() * (spare - stored)
            - factory.stockoutCost() * (asked - shipped);
    double expected = 0;
    for (int demand = 0; demand < DEMAND.size(); demand++) {
      int sold = Math.min(demand, state.stocks.get(0) + shipped);
      int left = state.stocks.get(0) + shipped - sold;
      int kept = Math.min(left, retailer.capacity());
      double downstream =
          retailer.price() * sold
              - factory.price() * shipped
              - retailer.holdingCost() * kept
              - retailer.overflowCost() * (left - kept)
              - retailer.stockoutCost() * (demand - sold);
      State next =
          new State(
              state.day + 1,
              List.of(kept, stored),
              state.retailerShort + (sold < demand ? 1 : 0),
              state.factoryShort + (shipped < asked ? 1 : 0));
      expected +=
          DEMAND.get(demand)
              * ((whose == 1 ? 0 : downstream)
                  + (whose == 0 ? 0 : upstream)
                  + rest.applyAsDouble(next));
    }
    return expected;
  }
}
