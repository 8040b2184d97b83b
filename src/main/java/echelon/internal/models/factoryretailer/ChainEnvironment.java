package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.Sight;
import echelon.core.Step;
import echelon.internal.data.DemandProcess;
import echelon.internal.models.factoryretailer.Dynamics.Flow;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.Pipeline;
import echelon.internal.sim.Sharing;
import echelon.spi.BaseEnvironment;
import java.util.Arrays;

/** The factory-retailer simulator. */
final class ChainEnvironment extends BaseEnvironment {
  private final ChainSettings settings;
  private final DemandProcess demand;
  private final ChainLayout layout;
  private final Pipeline[] pipelines = new Pipeline[2];
  private final RandomStream lies = new RandomStream(0);
  private final Flow retailer = new Flow();
  private final Flow factory = new Flow();
  private final int[] stockoutDays = new int[2];

  ChainEnvironment(ChainSettings settings, ChainLayout layout, DemandProcess demand) {
    super(layout.agents, layout.state.features(), layout.ledger.keys());
    this.settings = settings;
    this.layout = layout;
    this.demand = demand;
    Arrays.setAll(pipelines, agent -> new Pipeline(settings.firm(agent).leadTime()));
  }

  @Override
  protected void start(long seed, Step step) {
    demand.start(seed);
    pipelines[RETAILER].clear();
    pipelines[FACTORY].clear();
    lies.reseed(RandomStream.derive(seed, "lies"));
    Arrays.fill(stockoutDays, 0);
    retailer.stock = settings.retailer().initialStock();
    factory.stock = settings.factory().initialStock();
    showStock(step, RETAILER, retailer);
    showStock(step, FACTORY, factory);
    speak(step, Speech.SILENT.code());
  }

  @Override
  protected void play(int[][] actions, Step step) {
    int retailerOrder = actions[RETAILER][0];
    int factoryOrder = actions[FACTORY][0];
    int wanted = demand.next(period() - 1);
    int available = factory.stock + pipelines[FACTORY].pass(factoryOrder);
    double payment = Dynamics.ship(settings, available, retailerOrder, factoryOrder, factory);
    Dynamics.sell(
        settings, retailer.stock + pipelines[RETAILER].pass(factory.delivered), wanted, retailer);

    pay(step, RETAILER, retailer.profit - payment, factory.profit, factory);
    pay(step, FACTORY, factory.profit, retailer.profit - payment, retailer);
    show(step, RETAILER, retailer, retailerOrder, wanted);
    show(step, FACTORY, factory, factoryOrder, retailerOrder);
    step.info()[layout.demand] = wanted;
    speak(step, settings.sharing().chosen() ? actions[FACTORY][1] : 0);
    int daysShort = Math.max(stockoutDays[RETAILER], stockoutDays[FACTORY]);
    step.setEnd(period() == settings.days() || settings.endsEpisode(daysShort), false);
  }

  private void pay(Step step, int agent, double own, double partnerProfit, Flow partner) {
    step.scores()[agent] = own;
    step.rewards()[agent] =
        switch (settings.reward()) {
          case BASELINE -> own;
          case COLLABORATIVE -> own - settings.firm(agent).partnerStockoutCost() * partner.stockout;
          case TEAM -> own + partnerProfit;
        };
  }

  private void showStock(Step step, int agent, Flow flow) {
    pipelines[agent].show(flow.stock, layout.stock(agent, Sight.OWN), step.observation(agent));
    pipelines[agent].show(flow.stock, layout.stock(agent, Sight.STATE), step.state());
  }

  private void show(Step step, int agent, Flow flow, int order, int wanted) {
    showStock(step, agent, flow);
    ChainLayout.Observation at = layout.observations.get(agent);
    float[] observation = step.observation(agent);
    observation[at.overflow] = flow.overflow;
    observation[at.stockout] = flow.stockout;
    observation[at.day] = period();
    for (int ago = settings.history() - 1; ago >= 0; ago--) {
      observation[at.history + ago] = ago == 0 ? wanted : observation[at.history + ago - 1];
    }
    stockoutDays[agent] += Integer.signum(flow.stockout);
    step.state()[layout.stateDay] = period();
    step.state()[layout.stateDaysShort + agent] = stockoutDays[agent];
    layout.ledger.post(
        step, agent, order, flow.delivered, flow.stock, flow.stockout, flow.overflow);
  }

  private void speak(Step step, int choice) {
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
    observation[layout.observations.get(RETAILER).heard] = heard ? 1 : 0;
    observation[layout.observations.get(RETAILER).message] = heard ? said : 0;
    step.info()[layout.speech] = code;
    step.info()[layout.said] = heard ? said : Double.NaN;
  }
}
