package echelon.internal.models.regime;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.ActionCheck;
import java.util.Arrays;
import java.util.List;

/**
 * The regime-retailers simulator. In a step each retailer orders for the coming period, which is
 * then played.
 *
 * <p>Under the delayed timeline its second action is whether to send the demand it last saw. Under
 * the other, a message must go out between a demand and the next order, so the action is the rule
 * by which the coming demand will be sent.
 */
final class RegimeEnvironment implements Environment {
  private final Market market;
  private final RegimeSettings settings;
  private final int periods;
  private final List<AgentSpec> agents;
  private final ActionCheck check;
  private final Step step;
  private final RandomStream regimes = new RandomStream(0);
  private final RandomStream demands = new RandomStream(0);
  private final Filter[] filters;
  private final Filter shared;
  private final int[] stock;
  private final int[] demand;
  private final int[] said;
  private int regime;
  private int period;
  private int phase;
  private boolean underWay;

  RegimeEnvironment(Market market, int periods) {
    this.market = market;
    this.periods = periods;
    settings = market.settings();
    agents = RegimeLayout.agents(market);
    check = new ActionCheck(agents);
    int count = agents.size();
    step = new Step(agents, 1 + count, RegimeLayout.block(count));
    filters = new Filter[count];
    Arrays.setAll(filters, retailer -> new Filter(market, retailer, Filter.Memory.ALL));
    shared = new Filter(market, 0, Filter.Memory.NONE);
    stock = new int[count];
    demand = new int[count];
    said = new int[count];
  }

  @Override
  public List<AgentSpec> agents() {
    return agents;
  }

  @Override
  public List<String> infoNames() {
    return RegimeLayout.info(agents.size());
  }

  @Override
  public Step reset(long seed) {
    regimes.reseed(RandomStream.derive(seed, "regime"));
    demands.reseed(RandomStream.derive(seed, "demand"));
    step.clear();
    regime = regimes.nextInt(market.regimes());
    period = 0;
    phase = 0;
    underWay = true;
    Arrays.fill(stock, 0);
    Arrays.fill(demand, 0);
    Arrays.fill(said, RegimeLayout.SILENT);
    shared.reset();
    for (Filter filter : filters) {
      filter.reset();
    }
    show();
    return step;
  }

  @Override
  public Step step(int[][] actions) {
    check.require(underWay, actions);
    double[] info = step.info();
    info[RegimeLayout.INFO_REGIME] = regime;

    int messages = 0;

    for (int retailer = 0; retailer < stock.length; retailer++) {
      play(retailer, actions[retailer]);
      messages += said[retailer] == RegimeLayout.SILENT ? 0 : 1;
    }
    settings.reward().pay(step);
    info[RegimeLayout.INFO_MESSAGES] = messages;
    RegimeLayout.showBelief(filters[0].forecast(), info);
    // The filters do not know the senders' rules, so they read nothing into silence.
    shared.observe(0, said, SendRule.NEVER);
    for (int retailer = 0; retailer < stock.length; retailer++) {
      filters[retailer].observe(demand[retailer], said, SendRule.NEVER);
    }
    phase = hasNews() ? settings.limit().next(phase, messages > 0) : phase;
    moveRegime();
    underWay = ++period < periods;
    step.setEnd(false, !underWay);
    show();
    return step;
  }

  private boolean hasNews() {
    return period > 0 || !settings.delayed();
  }

  private boolean mayTalk() {
    return hasNews() && settings.limit().allows(phase);
  }

  private void play(int retailer, int[] action) {
    int level = Math.min(stock[retailer] + action[0], settings.maxLevel());
    int wanted = market.shops().get(retailer).demand(regime).sample(demands);
    int news = settings.delayed() ? demand[retailer] : wanted;
    boolean sends = mayTalk() && SendRule.sends(action[1], news);
    said[retailer] = sends ? news : RegimeLayout.SILENT;
    demand[retailer] = wanted;
    stock[retailer] = settings.carryOver() ? Math.max(0, level - wanted) : 0;
    step.scores()[retailer] =
        -settings.stockCost(level, wanted) - (sends ? settings.messageCost() : 0);
    int block = RegimeLayout.block(retailer);
    step.info()[block + RegimeLayout.INFO_LEVEL] = level;
    step.info()[block + RegimeLayout.INFO_DEMAND] = wanted;
    step.info()[block + RegimeLayout.INFO_SAID] = sends ? news : Double.NaN;
  }

  private void moveRegime() {
    double draw = regimes.nextDouble();
    int next = 0;
    while (next < market.regimes() - 1 && draw >= market.move(regime, next)) {
      draw -= market.move(regime, next++);
    }
    regime = next;
  }

  private void show() {
    step.state()[0] = regime;
    int others = market.regimes() - 1;
    for (int retailer = 0; retailer < stock.length; retailer++) {
      step.state()[1 + retailer] = stock[retailer];
      float[] observation = step.observation(retailer);
      observation[RegimeLayout.STOCK] = stock[retailer];
      observation[RegimeLayout.DEMAND] = demand[retailer];
      observation[RegimeLayout.MAY_TALK] = mayTalk() ? 1 : 0;
      observation[RegimeLayout.ROUNDS_LEFT] = settings.limit().roundsLeft(phase);
      observation[RegimeLayout.PERIODS_LEFT] = settings.limit().periodsLeft(phase);
      for (int i = 0; i < others; i++) {
        observation[RegimeLayout.BELIEFS + i] = (float) filters[retailer].forecast()[1 + i];
        observation[RegimeLayout.BELIEFS + others + i] = (float) shared.forecast()[1 + i];
      }
      for (int sender = 0, first = RegimeLayout.messages(market); sender < said.length; sender++) {
        observation[first + sender] = said[sender];
      }
    }
  }
}
