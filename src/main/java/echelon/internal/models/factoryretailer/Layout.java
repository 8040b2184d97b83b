package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.chance.Demand;
import echelon.internal.models.factoryretailer.ChainSettings.Firm;
import echelon.internal.models.factoryretailer.ChainSettings.Sharing;
import java.util.ArrayList;
import java.util.List;

/** Where each entry stands in this model's observations, state and info. */
final class Layout {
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
  static final int STATE_SIZE = 5;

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

  private Layout() {}

  static int block(int agent) {
    return 3 + 5 * agent;
  }

  /** Where the retailer's observation says whether it heard a message; the message follows. */
  static int heard(ChainSettings settings) {
    return HISTORY + settings.history();
  }

  static List<AgentSpec> agents(ChainSettings settings, Demand demand) {
    int capacity = settings.factory().capacity();
    List<Feature> retailer = features(settings, RETAILER, demand.max());
    retailer.add(new Feature("heard", 0, 1));
    retailer.add(new Feature("message", 0, capacity));
    List<ActionHead> factoryActions = new ArrayList<>(List.of(order(settings.factory())));
    if (settings.sharing().chosenByFactory()) {
      int lies = settings.sharing() == Sharing.MIXED ? 1 : capacity + 1;
      factoryActions.add(ActionHead.choice("message", Speech.LIE.code() + lies));
    }
    return List.of(
        new AgentSpec("retailer", retailer, List.of(order(settings.retailer()))),
        new AgentSpec(
            "factory",
            features(settings, FACTORY, settings.retailer().maxOrder()),
            factoryActions));
  }

  private static ActionHead order(Firm firm) {
    return ActionHead.order("order", firm.maxOrder(), "stock");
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
