package echelon.internal.models.regime;

import echelon.core.Step;
import echelon.internal.random.RandomStream;
import echelon.spi.BaseEnvironment;
import java.util.Arrays;

/**
 * The regime-retailers simulator. In a step each retailer orders for the coming period, which is
 * then played.
 *
 * <p>Under the delayed timeline its second action is whether to send the demand it last saw. Under
 * the same-period timeline, a message goes out between a demand and the next order, so the action
 * is a rule that says which demands to send.
 */
final class RegimeEnvironment extends BaseEnvironment {
  private final Market market;
  private final RegimeSettings settings;
  private final int periods;
  private final RegimeLayout layout;
  private final RandomStream regimes = new RandomStream(0);
  private final RandomStream demands = new RandomStream(0);
  private final Filter[] filters;
  private final Filter shared;
  private final int[] stock;
  private final int[] demand;
  private final int[] said;
  private int regime;
  private int phase;

  RegimeEnvironment(Market market, int periods) {
    super(market.layout.agents, market.layout.state.features(), market.layout.ledger.keys());
    this.market = market;
    this.periods = periods;
    settings = market.settings;
    layout = market.layout;
    int count = settings.retailers();
    filters = new Filter[count];
    Arrays.setAll(filters, retailer -> new Filter(market, retailer, Filter.Memory.ALL));
    shared = new Filter(market, 0, Filter.Memory.NONE);
    stock = new int[count];
    demand = new int[count];
    said = new int[count];
  }

  @Override
  protected void start(long seed, Step step) {
    regimes.reseed(RandomStream.derive(seed, "regime"));
    demands.reseed(RandomStream.derive(seed, "demand"));

    regime = regimes.nextInt(market.regimes);
    phase = 0;
    Arrays.fill(stock, 0);
    Arrays.fill(demand, 0);
    Arrays.fill(said, RegimeLayout.SILENT);
    shared.reset();
    for (Filter filter : filters) {
      filter.reset();
    }
    show(step);
  }

  @Override
  protected void play(int[][] actions, Step step) {
    int earlier = period() - 1;
    double[] info = step.info();
    info[layout.regime] = regime;

    int messages = 0;

    for (int retailer = 0; retailer < stock.length; retailer++) {
      play(step, retailer, actions[retailer], mayTalk(earlier));
      messages += said[retailer] == RegimeLayout.SILENT ? 0 : 1;
    }
    settings.reward().pay(step);
    info[layout.messages] = messages;
    layout.showBelief(filters[0].forecast, info);
    // The filters do not know the senders' rules, so they learn nothing from silence.
    shared.observe(0, said, SendRule.NEVER);
    for (int retailer = 0; retailer < stock.length; retailer++) {
      filters[retailer].observe(demand[retailer], said, SendRule.NEVER);
    }
    phase = hasNews(earlier) ? settings.limit().next(phase, messages > 0) : phase;
    moveRegime();
    step.setEnd(false, period() == periods);
    show(step);
  }

  private boolean hasNews(int played) {
    return played > 0 || !settings.delayed();
  }

  private boolean mayTalk(int played) {
    return hasNews(played) && settings.limit().allows(phase);
  }

  private void play(Step step, int retailer, int[] action, boolean mayTalk) {
    int level = Math.min(stock[retailer] + action[0], settings.maxLevel());
    int wanted = market.shops.get(retailer).demand(regime).sample(demands);
    int news = settings.delayed() ? demand[retailer] : wanted;
    boolean sends = mayTalk && SendRule.sends(action[1], news);
    said[retailer] = sends ? news : RegimeLayout.SILENT;
    demand[retailer] = wanted;
    stock[retailer] = settings.carryOver() ? Math.max(0, level - wanted) : 0;
    step.scores()[retailer] =
        -settings.stockCost(level, wanted) - (sends ? settings.messageCost() : 0);
    layout.ledger.post(step, retailer, level, wanted, sends ? news : Double.NaN);
  }

  private void moveRegime() {
    double draw = regimes.nextDouble();
    int next = 0;
    while (next < market.regimes - 1 && draw >= market.move(regime, next)) {
      draw -= market.move(regime, next++);
    }
    regime = next;
  }

  private void show(Step step) {
    step.state()[layout.stateRegime] = regime;
    int others = market.regimes - 1;
    for (int retailer = 0; retailer < stock.length; retailer++) {
      step.state()[layout.stateStocks + retailer] = stock[retailer];
      float[] observation = step.observation(retailer);
      observation[layout.stock] = stock[retailer];
      observation[layout.demand] = demand[retailer];
      observation[layout.mayTalk] = mayTalk(period()) ? 1 : 0;
      observation[layout.roundsLeft] = settings.limit().roundsLeft(phase);
      observation[layout.periodsLeft] = settings.limit().periodsLeft(phase);
      for (int i = 0; i < others; i++) {
        observation[layout.belief + i] = (float) filters[retailer].forecast[1 + i];
        observation[layout.sharedBelief + i] = (float) shared.forecast[1 + i];
      }
      for (int sender = 0; sender < said.length; sender++) {
        observation[layout.said + sender] = said[sender];
      }
    }
  }
}
