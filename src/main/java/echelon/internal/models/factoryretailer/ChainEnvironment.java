package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandFeed;
import echelon.internal.models.factoryretailer.ChainSettings.Sharing;
import echelon.internal.models.factoryretailer.Dynamics.Flow;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.ActionCheck;
import java.util.Arrays;
import java.util.List;

/** The factory-retailer simulator. */
final class ChainEnvironment implements Environment {
  private final ChainSettings settings;
  private final DemandFeed demand;
  private final List<AgentSpec> agents;
  private final ActionCheck check;
  private final Step step;
  private final Pipeline[] pipelines;
  private final RandomStream lies = new RandomStream(0);
  private final Flow retailer = new Flow();
  private final Flow factory = new Flow();
  private final int[] stockoutDays = new int[2];
  private int day;
  private boolean underWay;

  ChainEnvironment(ChainSettings settings, Demand law, DemandFeed demand) {
    this.settings = settings;
    this.demand = demand;
    agents = Layout.agents(settings, law);
    check = new ActionCheck(agents);
    step = new Step(agents, Layout.stateSize(settings), Layout.INFO.size());
    pipelines =
        new Pipeline[] {
          new Pipeline(settings, RETAILER, step), new Pipeline(settings, FACTORY, step)
        };
  }

  @Override
  public List<AgentSpec> agents() {
    return agents;
  }

  @Override
  public List<String> infoNames() {
    return Layout.INFO;
  }

  @Override
  public Step reset(long seed) {
    demand.reset(seed);
    pipelines[RETAILER].clear();
    pipelines[FACTORY].clear();
    lies.reseed(RandomStream.derive(seed, "lies"));
    step.clear();
    day = 0;
    underWay = true;
    Arrays.fill(stockoutDays, 0);
    retailer.stock = settings.retailer().initialStock();
    factory.stock = settings.factory().initialStock();
    showStock(RETAILER, retailer);
    showStock(FACTORY, factory);
    speak(Speech.SILENT.code());
    return step;
  }

  @Override
  public Step step(int[][] actions) {
    check.require(underWay, actions);
    int retailerOrder = actions[RETAILER][0];
    int factoryOrder = actions[FACTORY][0];
    int wanted = demand.next();
    int available = factory.stock + pipelines[FACTORY].pass(factoryOrder);
    double payment = Dynamics.ship(settings, available, retailerOrder, factoryOrder, factory);
    Dynamics.sell(
        settings, retailer.stock + pipelines[RETAILER].pass(factory.delivered), wanted, retailer);
    day++;

    pay(retailer.profit - payment, factory.profit);
    show(RETAILER, retailer, retailerOrder, wanted);
    show(FACTORY, factory, factoryOrder, retailerOrder);
    step.info()[Layout.INFO_DEMAND] = wanted;
    speak(settings.sharing().chosenByFactory() ? actions[FACTORY][1] : 0);
    underWay =
        day < settings.days()
            && !settings.endsEpisode(Math.max(stockoutDays[RETAILER], stockoutDays[FACTORY]));
    step.setEnd(!underWay, false);
    return step;
  }

  private void pay(double retailerProfit, double factoryProfit) {
    step.scores()[RETAILER] = retailerProfit;
    step.scores()[FACTORY] = factoryProfit;
    step.rewards()[RETAILER] = reward(RETAILER, factoryProfit, factory);
    step.rewards()[FACTORY] = reward(FACTORY, retailerProfit, retailer);
  }

  private double reward(int agent, double partnerProfit, Flow partner) {
    double own = step.scores()[agent];
    return switch (settings.reward()) {
      case BASELINE -> own;
      case COLLABORATIVE -> own - settings.firm(agent).partnerStockoutCost() * partner.stockout;
      case TEAM -> own + partnerProfit;
    };
  }

  private void showStock(int agent, Flow flow) {
    step.observation(agent)[Layout.STOCK] = flow.stock;
    step.state()[Layout.STATE_STOCKS + agent] = flow.stock;
    pipelines[agent].showWith(flow.stock);
  }

  private void show(int agent, Flow flow, int order, int wanted) {
    showStock(agent, flow);
    float[] observation = step.observation(agent);
    observation[Layout.OVERFLOW] = flow.overflow;
    observation[Layout.STOCKOUT] = flow.stockout;
    observation[Layout.DAY] = day;
    for (int ago = settings.history() - 1; ago >= 0; ago--) {
      observation[Layout.HISTORY + ago] = ago == 0 ? wanted : observation[Layout.HISTORY + ago - 1];
    }
    stockoutDays[agent] += Integer.signum(flow.stockout);
    step.state()[Layout.STATE_DAY] = day;
    step.state()[Layout.STATE_STOCKOUT_DAYS + agent] = stockoutDays[agent];
    double[] info = step.info();
    int block = Layout.block(agent);
    info[block + Layout.INFO_ORDER] = order;
    info[block + Layout.INFO_DELIVERED] = flow.delivered;
    info[block + Layout.INFO_STOCK] = flow.stock;
    info[block + Layout.INFO_STOCKOUT] = flow.stockout;
    info[block + Layout.INFO_OVERFLOW] = flow.overflow;
  }

  private void speak(int choice) {
    // Drawn even when unused, so that a day's lie does not depend on earlier choices.
    int lie = lies.nextInt(settings.factory().capacity() + 1);
    int code =
        switch (settings.sharing()) {
          case NONE -> Speech.SILENT.code();
          case TRUTH -> Speech.TRUTH.code();
          case LIE -> Speech.LIE.code();
          case MIXED, STRATEGIC -> choice;
        };
    if (settings.sharing() == Sharing.STRATEGIC && code >= Speech.LIE.code()) {
      lie = code - Speech.LIE.code();
      code = (lie == factory.stock ? Speech.TRUTH : Speech.LIE).code();
    }
    boolean heard = code != Speech.SILENT.code();
    int said = code == Speech.TRUTH.code() ? factory.stock : lie;
    float[] observation = step.observation(RETAILER);
    observation[Layout.heard(settings)] = heard ? 1 : 0;
    observation[Layout.heard(settings) + 1] = heard ? said : 0;
    step.info()[Layout.INFO_SPEECH] = code;
    step.info()[Layout.INFO_SAID] = heard ? said : Double.NaN;
  }
}
