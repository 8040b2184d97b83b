package echelon.internal.models.serial;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Step;
import echelon.internal.data.DemandFeed;
import echelon.internal.sim.ActionCheck;
import echelon.internal.sim.Incentive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The simulator of either serial chain. Episodes are cut off; they have no true end. */
final class SerialEnvironment implements Environment {
  /** The info is the demand, then these for each stage. */
  static final List<String> FIGURES = List.of("Order", "Delivered", "Stock", "Stockout");

  private final Chain chain;
  private final DemandFeed demand;
  private final int days;
  private final Incentive incentive;
  private final List<AgentSpec> agents;
  private final int[][] observed;
  private final ActionCheck check;
  private final Step step;
  private final Period period;
  private final int[] stocks;
  private final int[] orders;
  private int daysLeft;

  SerialEnvironment(Chain chain, DemandFeed demand, int days, Incentive incentive) {
    this.chain = chain;
    this.demand = demand;
    this.days = days;
    this.incentive = incentive;
    int stages = chain.stages();
    agents = IntStream.range(0, stages).mapToObj(stage -> spec(chain, stage)).toList();
    observed =
        IntStream.range(0, stages)
            .mapToObj(stage -> chain.observed(stage).stream().mapToInt(seen -> seen).toArray())
            .toArray(int[][]::new);
    check = new ActionCheck(agents);
    step = new Step(agents, stages, 1 + FIGURES.size() * stages);
    period = new Period(stages);
    stocks = new int[stages];
    orders = new int[stages];
  }

  private static AgentSpec spec(Chain chain, int stage) {
    List<Feature> features =
        chain.observed(stage).stream()
            .map(
                seen ->
                    new Feature(
                        seen == stage ? "stock" : chain.posts().get(seen).name() + "Stock",
                        0,
                        chain.capacity(seen)))
            .toList();
    return new AgentSpec(
        chain.posts().get(stage).name(),
        features,
        List.of(ActionHead.order("order", chain.capacity(stage), "stock")));
  }

  /** Where a stage's {@link #FIGURES} start in the info. */
  static int block(int stage) {
    return 1 + FIGURES.size() * stage;
  }

  @Override
  public List<AgentSpec> agents() {
    return agents;
  }

  @Override
  public List<String> infoNames() {
    return Stream.concat(
            Stream.of("demand"),
            agents.stream().flatMap(agent -> FIGURES.stream().map(agent.name()::concat)))
        .toList();
  }

  @Override
  public Step reset(long seed) {
    demand.reset(seed);
    Arrays.fill(stocks, 0);
    daysLeft = days;
    step.clear();
    return step;
  }

  @Override
  public Step step(int[][] actions) {
    check.require(daysLeft > 0, actions);
    for (int stage = 0; stage < orders.length; stage++) {
      orders[stage] = actions[stage][0];
    }
    int wanted = demand.next();
    chain.ship(stocks, orders, period);
    chain.sell(wanted, period);
    System.arraycopy(period.stocks, 0, stocks, 0, stocks.length);
    System.arraycopy(period.rewards, 0, step.scores(), 0, stocks.length);
    incentive.pay(step);
    double[] info = step.info();
    info[0] = wanted;
    for (int stage = 0; stage < stocks.length; stage++) {

      step.state()[stage] = stocks[stage];
      for (int entry = 0; entry < observed[stage].length; entry++) {
        step.observation(stage)[entry] = stocks[observed[stage][entry]];
      }
      info[block(stage)] = period.orders[stage];
      info[block(stage) + 1] = period.delivered[stage];
      info[block(stage) + 2] = period.stocks[stage];
      info[block(stage) + 3] = period.stockouts[stage];
    }
    step.setEnd(false, --daysLeft == 0);
    return step;
  }
}
