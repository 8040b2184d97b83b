package echelon.internal.models.joint;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.ActionCheck;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The joint-replenishment simulator. An order counts from the observed stock, which stops at the
 * {@link Store}'s floor; any deeper backlog is bought with it.
 */
final class JointEnvironment implements Environment {
  private final JointSettings settings;
  private final List<Store> stores;
  private final boolean shared;
  private final List<AgentSpec> agents;
  private final ActionCheck check;
  private final Step step;
  private final RandomStream demands = new RandomStream(0);
  private final int[] stock;
  private final int[] level;

  /** Each retailer's mean demand from each day to the end. */
  private final double[][] ahead;

  private int day;
  private double weight;
  private boolean underWay;

  /** Unless the truck is {@code shared}, each retailer who orders pays for a whole one. */
  JointEnvironment(JointSettings settings, List<Store> stores, boolean shared) {
    this.settings = settings;
    this.stores = stores;
    this.shared = shared;
    int count = stores.size();
    agents =
        IntStream.range(0, count)
            .mapToObj(i -> JointLayout.agent(settings, i, stores.get(i)))
            .toList();
    check = new ActionCheck(agents);
    step = new Step(agents, JointLayout.STATE_STOCKS + count, JointLayout.block(count));
    stock = new int[count];
    level = new int[count];
    ahead = new double[count][settings.days() + 2];
    for (int i = 0; i < count; i++) {
      for (int from = settings.days() - 1; from >= 0; from--) {
        ahead[i][from] = ahead[i][from + 1] + settings.retailers().get(i).meanDemand().get(from);
      }
    }
  }

  @Override
  public List<AgentSpec> agents() {
    return agents;
  }

  @Override
  public List<String> infoNames() {
    return JointLayout.info(settings.names());
  }

  @Override
  public Step reset(long seed) {
    demands.reseed(RandomStream.derive(seed, "demand"));
    step.clear();
    day = 0;
    weight = 1;
    underWay = true;
    Arrays.setAll(stock, i -> stores.get(i).initial());
    show(0);
    return step;
  }

  @Override
  public Step step(int[][] actions) {
    check.require(underWay, actions);
    int active = 0;
    for (int i = 0; i < stock.length; i++) {
      Store store = stores.get(i);
      int wanted = store.stock(store.step(stock[i]) + actions[i][0]);
      level[i] = actions[i][0] == 0 ? stock[i] : Math.min(wanted, settings.capacity());
      active += level[i] > stock[i] ? 1 : 0;
    }

    for (int i = 0; i < stock.length; i++) {
      step.scores()[i] = -weight * play(i, shared ? active : 1);
    }
    settings.reward().pay(step);
    step.info()[JointLayout.INFO_ACTIVE] = active;
    weight *= settings.discount();
    underWay = ++day < settings.days();
    step.setEnd(!underWay, false);
    show(active);
    return step;
  }

  /** Returns the day's cost. */
  private double play(int retailer, int sharers) {
    int bought = level[retailer] - stock[retailer];
    int demand = stores.get(retailer).demand(day).sample(demands);
    stock[retailer] = level[retailer] - demand;
    int block = JointLayout.block(retailer);
    step.info()[block + JointLayout.INFO_ORDER] = bought > 0 ? bought : Double.NaN;
    step.info()[block + JointLayout.INFO_DEMAND] = demand;
    step.info()[block + JointLayout.INFO_STOCK] = stock[retailer];
    return (bought > 0 ? settings.setupCost() / sharers + settings.unitCost() * bought : 0)
        + settings.stockCost(stock[retailer]);
  }

  private void show(int active) {
    step.state()[JointLayout.STATE_DAY] = day;
    for (int i = 0; i < stock.length; i++) {
      int seen = Math.max(stock[i], stores.get(i).stock(0));
      step.state()[JointLayout.STATE_STOCKS + i] = stock[i];
      float[] observation = step.observation(i);
      observation[JointLayout.STOCK] = seen;
      observation[JointLayout.DAY] = day;
      observation[JointLayout.DEEP_BACKLOG] = seen - stock[i];
      observation[JointLayout.ACTIVE] = active;
      observation[JointLayout.DEMAND_TODAY] = (float) (ahead[i][day] - ahead[i][day + 1]);
      observation[JointLayout.DEMAND_AHEAD] = (float) ahead[i][day];
      for (int flag = JointLayout.DAY_FLAGS; flag < observation.length; flag++) {
        observation[flag] = flag - JointLayout.DAY_FLAGS == day ? 1 : 0;
      }
    }
  }
}
