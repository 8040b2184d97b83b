package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Sight;
import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.Ledger;
import echelon.internal.sim.OperatingFigures;
import echelon.internal.sim.Pipeline;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.Schema;
import echelon.internal.sim.Sharing;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.internal.sim.TraceLayout.Column;
import echelon.internal.sim.TraceLayout.PolicyMap;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The positions in this model's observations, state and info, and how they are reported. */
final class ChainLayout implements Reporting {
  static final List<String> AGENTS = List.of("retailer", "factory");

  final List<Observation> observations;
  final List<AgentSpec> agents;
  final Schema state = new Schema();
  final int stateDay;
  final int stateDaysShort;
  final List<Pipeline.Entries> stateStocks = new ArrayList<>();
  final Ledger ledger = new Ledger();
  final int demand = ledger.add("demand");
  final int speech = ledger.add("speech");
  final int said = ledger.add("said");

  /** The positions in one agent's observation. Only the retailer's includes the message. */
  static final class Observation {
    final Schema schema = new Schema();
    final int overflow;
    final int stockout;
    final int day;
    final int history;
    final int heard;
    final int message;
    final Pipeline.Entries stock;

    Observation(ChainSettings settings, int agent, int maxDemand) {
      ChainSettings.Firm firm = settings.firm(agent);
      int closing = schema.add("stock", 0, firm.capacity());
      overflow = schema.add("overflow", 0, firm.maxOrder());
      stockout = schema.add("stockout", 0, maxDemand);
      day = schema.add("day", 0, settings.days());
      history = schema.add(settings.history(), ago -> "demand-" + (ago + 1), 0, maxDemand);
      heard = agent == RETAILER ? schema.add("heard", 0, 1) : -1;
      message = agent == RETAILER ? schema.add("message", 0, settings.factory().capacity()) : -1;
      stock = Pipeline.Entries.add(schema, name -> name, closing, firm.leadTime(), firm.maxOrder());
    }

    /** The inventory position: the stock plus everything in transit. */
    DecisionTable.Axis position() {
      return schema.axis(stock.position());
    }
  }

  ChainLayout(ChainSettings settings, Demand customers) {
    observations =
        List.of(
            new Observation(settings, RETAILER, customers.max()),
            new Observation(settings, FACTORY, settings.retailer().maxOrder()));
    agents = List.of(agent(settings, RETAILER), agent(settings, FACTORY));
    stateDay = state.add("day", 0, settings.days());
    int[] stocks = {
      state.add("retailerStock", 0, settings.retailer().capacity()),
      state.add("factoryStock", 0, settings.factory().capacity())
    };
    stateDaysShort = state.add(2, agent -> AGENTS.get(agent) + "DaysShort", 0, settings.days());
    for (int agent : List.of(RETAILER, FACTORY)) {
      ChainSettings.Firm firm = settings.firm(agent);
      UnaryOperator<String> name = word -> Ledger.camelCase(AGENTS.get(agent), word);
      stateStocks.add(
          Pipeline.Entries.add(state, name, stocks[agent], firm.leadTime(), firm.maxOrder()));
    }
    Map<String, String> own = Map.of("retailer delivered", "sold", "factory delivered", "shipped");
    ledger.addForEachFirm(
        AGENTS,
        (firm, figure) -> own.getOrDefault(firm + " " + figure, Ledger.camelCase(firm, figure)),
        "order",
        "delivered",
        "stock",
        "stockout",
        "overflow");
  }

  private AgentSpec agent(ChainSettings settings, int agent) {
    Observation seen = observations.get(agent);
    List<ActionHead> actions = new ArrayList<>();
    actions.add(ActionHead.order("order", settings.firm(agent).maxOrder(), seen.position().name()));
    if (agent == FACTORY && settings.sharing().chosen()) {
      int lies = settings.sharing() == Sharing.MIXED ? 1 : settings.factory().capacity() + 1;
      actions.add(
          new ActionHead(
              "message", Speech.LIE.code() + lies, Optional.empty(), ActionHead.Kind.MESSAGE));
    }
    return new AgentSpec(AGENTS.get(agent), seen.schema.features(), actions);
  }

  /** The positions of a firm's stock in the input of a policy with this sight. */
  Pipeline.Entries stock(int agent, Sight sight) {
    return sight == Sight.STATE ? stateStocks.get(agent) : observations.get(agent).stock;
  }

  @Override
  public Indicators newIndicators() {
    OperatingFigures figures = new OperatingFigures().serviceAndBullwhip(ledger, demand);
    for (String name : AGENTS) {
      int overflow = ledger.positions("overflow")[AGENTS.indexOf(name)];
      figures.amount(
          name + "Overflow", name + " overflow a day", figures.track(info -> info[overflow])::mean);
    }
    for (Speech kind : Speech.values()) {
      String word = List.of("silent", "truthful", "lying").get(kind.code());
      figures.share(
          word, "factory " + word, figures.mean(info -> info[speech] == kind.code() ? 1 : 0));
    }
    return figures;
  }

  @Override
  public TraceLayout trace() {
    List<Column> columns = new ArrayList<>(List.of(Column.of("demand", "demand")));
    List<PolicyMap> maps = new ArrayList<>();
    for (int agent : List.of(RETAILER, FACTORY)) {
      String name = AGENTS.get(agent);
      String delivered = ledger.keys("delivered").get(agent);
      columns.add(Column.of(name + "Order", name + " order"));
      columns.add(Column.of(delivered, delivered));
      columns.add(Column.of(name + "Stockout", name + " short"));
      columns.add(Column.of(name + "Overflow", name + " over"));
      columns.add(Column.of(name + "Stock", name + " stock"));
      maps.add(new PolicyMap(name, AGENTS.get(1 - agent)));
    }
    columns.add(Column.of("said", "factory said"));
    columns.add(
        new Column("speech", "speech", Arrays.stream(Speech.values()).map(Names::of).toList()));
    return new TraceLayout(
        columns,
        maps,
        new Chart(
            "Demand and orders", List.of("demand", "retailerOrder", "factoryOrder"), List.of()),
        new Chart(
            "Closing stock, and the stock that the factory reported",
            ledger.keys("stock"),
            List.of("said")),
        new Chart("Units short", ledger.keys("stockout"), List.of()));
  }
}
