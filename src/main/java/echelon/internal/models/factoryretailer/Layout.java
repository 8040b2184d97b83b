package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Sight;
import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.models.factoryretailer.ChainSettings.Firm;
import echelon.internal.models.factoryretailer.ChainSettings.Sharing;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.internal.sim.TraceLayout.Column;
import echelon.internal.sim.TraceLayout.PolicyMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where each entry stands in this model's observations, state and info. */
final class Layout {
  static final List<String> AGENTS = List.of("retailer", "factory");

  // A pipeline block, which ends the observation of a node with a lead time; the state has both.
  static final int POSITION = 0;
  static final int ON_HAND = 1;
  static final int DUE = 2;

  // Both agents' observations. The demand history follows, latest first.
  static final int STOCK = 0;
  static final int OVERFLOW = 1;
  static final int STOCKOUT = 2;
  static final int DAY = 3;
  static final int HISTORY = 4;

  // The state. Stocks and stockout days have an entry for each agent.
  static final int STATE_DAY = 0;
  static final int STATE_STOCKS = 1;
  static final int STATE_STOCKOUT_DAYS = 3;
  private static final int STATE_PIPELINES = 5;

  // The info. Each agent has a block that starts at block(agent).
  static final int INFO_DEMAND = 0;
  static final int INFO_SPEECH = 1;
  static final int INFO_SAID = 2;
  static final int INFO_ORDER = 0;
  static final int INFO_DELIVERED = 1;
  static final int INFO_STOCK = 2;
  static final int INFO_STOCKOUT = 3;
  static final int INFO_OVERFLOW = 4;
  static final List<String> INFO =
      List.of(
          "demand",
          "speech",
          "said",
          "retailerOrder",
          "sold",
          "retailerStock",
          "retailerStockout",
          "retailerOverflow",
          "factoryOrder",
          "shipped",
          "factoryStock",
          "factoryStockout",
          "factoryOverflow");

  static final TraceLayout TRACE =
      new TraceLayout(
          List.of(
              Column.of("demand", "demand"),
              Column.of("retailerOrder", "retailer order"),
              Column.of("sold", "sold"),
              Column.of("retailerStockout", "retailer short"),
              Column.of("retailerOverflow", "retailer over"),
              Column.of("retailerStock", "retailer stock"),
              Column.of("factoryOrder", "factory order"),
              Column.of("shipped", "shipped"),
              Column.of("factoryStockout", "factory short"),
              Column.of("factoryOverflow", "factory over"),
              Column.of("factoryStock", "factory stock"),
              Column.of("said", "factory said"),
              new Column(
                  "speech", "speech", Arrays.stream(Speech.values()).map(Names::of).toList())),
          List.of(
              new Chart(
                  "Demand and orders",
                  List.of("demand", "retailerOrder", "factoryOrder"),
                  List.of()),
              new Chart(
                  "Closing stock, and what the factory said of its own",
                  List.of("retailerStock", "factoryStock"),
                  List.of("said")),
              new Chart("Units short", List.of("retailerStockout", "factoryStockout"), List.of())),
          List.of(
              new PolicyMap(
                  "retailer",
                  "retailerOrder",
                  STATE_STOCKS + RETAILER,
                  "factory",
                  STATE_STOCKS + FACTORY),
              new PolicyMap(
                  "factory",
                  "factoryOrder",
                  STATE_STOCKS + FACTORY,
                  "retailer",
                  STATE_STOCKS + RETAILER)));

  private Layout() {}

  static int block(int agent) {
    return 3 + 5 * agent;
  }

  /** Where the retailer's observation says whether it heard a message; the message follows. */
  static int heard(ChainSettings settings) {
    return HISTORY + settings.history();
  }

  /** Where a node's pipeline block starts, in its own observation or in the state. */
  static int pipeline(ChainSettings settings, int agent, Sight sight) {
    if (sight == Sight.STATE) {
      return STATE_PIPELINES + (agent == FACTORY ? pipelineSize(settings.retailer()) : 0);
    }
    return heard(settings) + (agent == RETAILER ? 2 : 0);
  }

  private static int pipelineSize(Firm firm) {
    return firm.leadTime() == 0 ? 0 : DUE + firm.leadTime();
  }

  static int stateSize(ChainSettings settings) {
    return pipeline(settings, FACTORY, Sight.STATE) + pipelineSize(settings.factory());
  }

  /** The entry of an observation that an order adds to: the stock, with any that is on its way. */
  static DecisionTable.Axis position(ChainSettings settings, int agent) {
    Firm firm = settings.firm(agent);
    int size = firm.capacity() + firm.leadTime() * firm.maxOrder() + 1;
    return firm.leadTime() == 0
        ? new DecisionTable.Axis("stock", STOCK, size)
        : new DecisionTable.Axis("position", pipeline(settings, agent, Sight.OWN) + POSITION, size);
  }

  static List<AgentSpec> agents(ChainSettings settings, Demand demand) {
    int capacity = settings.factory().capacity();
    List<Feature> retailer = features(settings, RETAILER, demand.max());
    retailer.add(new Feature("heard", 0, 1));
    retailer.add(new Feature("message", 0, capacity));
    List<ActionHead> factoryActions = new ArrayList<>(List.of(order(settings, FACTORY)));
    if (settings.sharing().chosenByFactory()) {
      int lies = settings.sharing() == Sharing.MIXED ? 1 : capacity + 1;
      factoryActions.add(ActionHead.choice("message", Speech.LIE.code() + lies));
    }
    List<Feature> factory = features(settings, FACTORY, settings.retailer().maxOrder());
    addPipeline(settings, RETAILER, retailer);
    addPipeline(settings, FACTORY, factory);
    return List.of(
        new AgentSpec(AGENTS.get(RETAILER), retailer, List.of(order(settings, RETAILER))),
        new AgentSpec(AGENTS.get(FACTORY), factory, factoryActions));
  }

  private static ActionHead order(ChainSettings settings, int agent) {
    return ActionHead.order(
        "order", settings.firm(agent).maxOrder(), position(settings, agent).name());
  }

  private static void addPipeline(ChainSettings settings, int agent, List<Feature> features) {
    Firm firm = settings.firm(agent);
    if (firm.leadTime() > 0) {
      features.add(new Feature("position", 0, position(settings, agent).size() - 1));
      features.add(new Feature("onHand", 0, firm.capacity() + firm.maxOrder()));
    }
    for (int days = 0; days < firm.leadTime(); days++) {
      features.add(new Feature("due-" + days, 0, firm.maxOrder()));
    }
  }

  private static List<Feature> features(ChainSettings settings, int agent, int maxDemand) {
    Firm firm = settings.firm(agent);
    List<Feature> features = new ArrayList<>();
    features.add(new Feature("stock", 0, firm.capacity()));
    features.add(new Feature("overflow", 0, firm.maxOrder()));
    features.add(new Feature("stockout", 0, maxDemand));
    features.add(new Feature("day", 0, settings.days()));
    for (int ago = 1; ago <= settings.history(); ago++) {
      features.add(new Feature("demand-" + ago, 0, maxDemand));
    }
    return features;
  }
}
