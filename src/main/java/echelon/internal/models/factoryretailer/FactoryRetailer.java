package echelon.internal.models.factoryretailer;

import echelon.core.Environment;
import echelon.internal.chance.Demand;
import echelon.internal.io.Names;
import echelon.internal.models.Indicators;
import echelon.internal.models.Model;
import echelon.internal.models.Rule;
import echelon.internal.models.Scenario;
import echelon.internal.models.Solver;
import echelon.internal.models.TraceLayout;
import echelon.internal.models.TraceLayout.Chart;
import echelon.internal.models.TraceLayout.Column;
import echelon.internal.models.TraceLayout.PolicyMap;
import echelon.internal.play.Scoring;
import echelon.internal.solve.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A factory that supplies a retailer, and may or may not tell it the truth about its stock. */
public final class FactoryRetailer implements Scenario {
  public static final Model<?> MODEL =
      new Model<>("factory-retailer", ChainSettings.class, FactoryRetailer::new, List.of());

  private static final TraceLayout TRACE =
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
                  Layout.STATE_STOCKS + Dynamics.RETAILER,
                  "factory",
                  Layout.STATE_STOCKS + Dynamics.FACTORY),
              new PolicyMap(
                  "factory",
                  "factoryOrder",
                  Layout.STATE_STOCKS + Dynamics.FACTORY,
                  "retailer",
                  Layout.STATE_STOCKS + Dynamics.RETAILER)));

  private final ChainSettings settings;
  private final Demand demand;

  FactoryRetailer(ChainSettings settings) {
    this.settings = settings;
    demand = settings.demand().tabulate();
  }

  @Override
  public Model<?> model() {
    return MODEL;
  }

  @Override
  public Record settings() {
    return settings;
  }

  @Override
  public String summary() {
    return String.format(
        Locale.ROOT,
        "%d days, mean demand %.2f, %s sharing, %s reward",
        settings.days(),
        demand.mean(),
        Names.of(settings.sharing()),
        Names.of(settings.reward()));
  }

  @Override
  public Scoring scoring() {
    return settings.scoring();
  }

  @Override
  public Environment newEnvironment() {
    return new ChainEnvironment(settings, demand);
  }

  @Override
  public List<String> benchmarkNames() {
    return ChainSolver.NAMES;
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new ChainSolver(settings, demand, deadline);
  }

  @Override
  public List<Rule> rules() {
    return List.of(
        new Rule(
            ChainSolver.BASE_STOCK,
            "LEVEL",
            (agent, level) -> new BaseStock(level, settings.firm(agent).maxOrder())));
  }

  @Override
  public Indicators newIndicators() {
    return new ChainIndicators();
  }

  @Override
  public TraceLayout traceLayout() {
    return TRACE;
  }
}
