package echelon.internal.models.joint;

import echelon.core.Step;
import echelon.internal.random.RandomStream;
import echelon.spi.BaseEnvironment;
import java.util.Arrays;
import java.util.List;

/**
 * The joint-replenishment simulator. The observed stock never goes below the {@link Store}'s floor.
 * An order is added to that observed stock, and also buys any backlog below the floor.
 */
final class JointEnvironment extends BaseEnvironment {
  private final JointSettings settings;
  private final List<Store> stores;
  private final boolean shared;
  private final JointLayout layout;
  private final RandomStream demands = new RandomStream(0);
  private final int[] stock;
  private final int[] level;

  /** Each retailer's mean demand from each day to the end. */
  private final double[][] ahead;

  private double weight;

  /** Unless the truck is {@code shared}, each retailer who orders pays for a whole one. */
  JointEnvironment(JointSettings settings, List<Store> stores, JointLayout layout, boolean shared) {
    super(layout.agents, layout.state.features(), layout.ledger.keys());
    this.layout = layout;
    this.settings = settings;
    this.stores = stores;
    this.shared = shared;
    int count = stores.size();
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
  protected void start(long seed, Step step) {
    demands.reseed(RandomStream.derive(seed, "demand"));
    weight = 1;
    Arrays.setAll(stock, i -> stores.get(i).initial);
    show(step, 0);
  }

  @Override
  protected void play(int[][] actions, Step step) {
    int active = 0;
    for (int i = 0; i < stock.length; i++) {
      Store store = stores.get(i);
      int wanted = store.stock(store.step(stock[i]) + actions[i][0]);
      level[i] = actions[i][0] == 0 ? stock[i] : Math.min(wanted, settings.capacity());
      active += level[i] > stock[i] ? 1 : 0;
    }

    for (int i = 0; i < stock.length; i++) {
      int bought = level[i] - stock[i];
      int demand = stores.get(i).demand(period() - 1).sample(demands);
      stock[i] = level[i] - demand;
      layout.ledger.post(step, i, bought > 0 ? bought : Double.NaN, demand, stock[i]);
      step.scores()[i] =
          -weight
              * (settings.orderCost(bought, shared ? active : 1) + settings.stockCost(stock[i]));
    }
    settings.reward().pay(step);
    step.info()[layout.active] = active;
    weight *= settings.discount();
    step.setEnd(period() == settings.days(), false);
    show(step, active);
  }

  private void show(Step step, int active) {
    int day = period();
    step.state()[layout.stateDay] = day;
    for (int i = 0; i < stock.length; i++) {
      int seen = Math.max(stock[i], stores.get(i).stock(0));
      step.state()[layout.stateStocks[i]] = stock[i];
      JointLayout.Observation at = layout.observations.get(i);
      float[] observation = step.observation(i);
      observation[at.stock] = seen;
      observation[at.day] = day;
      observation[at.deepBacklog] = seen - stock[i];
      observation[at.active] = active;
      observation[at.demandToday] = (float) (ahead[i][day] - ahead[i][day + 1]);
      observation[at.demandAhead] = (float) ahead[i][day];
      for (int flag = at.dayFlags; flag < observation.length; flag++) {
        observation[flag] = flag - at.dayFlags == day ? 1 : 0;
      }
    }
  }
}
