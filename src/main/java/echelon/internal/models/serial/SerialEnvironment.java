package echelon.internal.models.serial;

import echelon.core.Step;
import echelon.internal.data.DemandProcess;
import echelon.internal.sim.Incentive;
import echelon.spi.BaseEnvironment;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The simulator of either serial chain. Episodes are truncated, never terminated. */
final class SerialEnvironment extends BaseEnvironment {
  private final Chain chain;
  private final SerialLayout layout;
  private final DemandProcess demand;
  private final int days;
  private final Incentive incentive;
  private final int[][] observed;
  private final PeriodOutcome outcome;
  private final int[] stocks;
  private final int[] orders;

  SerialEnvironment(
      Chain chain, SerialLayout layout, DemandProcess demand, int days, Incentive incentive) {
    super(SerialLayout.agents(chain), layout.state.features(), layout.ledger.keys());
    this.chain = chain;
    this.layout = layout;
    this.demand = demand;
    this.days = days;
    this.incentive = incentive;
    int stages = chain.stages();
    observed =
        IntStream.range(0, stages)
            .mapToObj(stage -> chain.observed(stage).stream().mapToInt(seen -> seen).toArray())
            .toArray(int[][]::new);
    outcome = new PeriodOutcome(stages);
    stocks = new int[stages];
    orders = new int[stages];
  }

  @Override
  protected void start(long seed, Step step) {
    demand.start(seed);
    Arrays.fill(stocks, 0);
  }

  @Override
  protected void play(int[][] actions, Step step) {
    for (int stage = 0; stage < orders.length; stage++) {
      orders[stage] = actions[stage][0];
    }
    int wanted = demand.next(period() - 1);
    chain.ship(stocks, orders, outcome);
    chain.sell(wanted, outcome);
    System.arraycopy(outcome.stocks, 0, stocks, 0, stocks.length);
    System.arraycopy(outcome.rewards, 0, step.scores(), 0, stocks.length);
    incentive.pay(step);

    step.info()[layout.demand] = wanted;
    for (int stage = 0; stage < stocks.length; stage++) {
      step.state()[stage] = stocks[stage];
      for (int entry = 0; entry < observed[stage].length; entry++) {
        step.observation(stage)[entry] = stocks[observed[stage][entry]];
      }
      layout.ledger.post(
          step,
          stage,
          outcome.orders[stage],
          outcome.delivered[stage],
          stocks[stage],
          outcome.stockouts[stage]);
    }
    step.setEnd(false, period() == days);
  }
}
