package echelon.internal.models.factoryretailer;

import echelon.core.Environment;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandFeed;
import echelon.internal.data.DemandLaw;
import echelon.internal.data.Starter;
import echelon.internal.io.Names;
import echelon.internal.play.Scoring;
import echelon.internal.scenario.Model;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.Rule;
import echelon.internal.sim.TraceLayout;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A factory that supplies a retailer, and may or may not tell it the truth about its stock. */
public final class FactoryRetailer extends Scenario.Base<ChainSettings>
    implements Scenario.OnDemand {
  public static final Model<?> MODEL =
      new Model<>(
          "factory-retailer",
          ChainSettings.class,
          FactoryRetailer::new,
          new Starter("low-demand", FactoryRetailer::sized));

  private final Demand demand;
  private final Layout layout;

  FactoryRetailer(ChainSettings settings) {
    super(MODEL, settings);
    demand = settings.demand().tabulate();
    layout = new Layout(settings, demand);
  }

  /** Real demand has long tails, so a limit on stockout days would end most episodes. */
  private static List<String> sized(Starter.Sizing demand) {
    List<String> changes =
        new ArrayList<>(
            List.of(
                "demand=" + demand.law(),
                "days=" + demand.days(30),
                "maxStockoutDays=null",
                "quickSearch=true"));
    for (String firm : Layout.AGENTS) {
      changes.add(firm + ".capacity=" + demand.peak());
      changes.add(firm + ".maxOrder=" + demand.peak());
      changes.add(firm + ".initialStock=" + Math.min(demand.peak(), Math.round(demand.mean())));
    }
    changes.addAll(
        List.of(
            "retailer.price=10",
            "retailer.stockoutCost=5",
            "factory.stockoutCost=5",
            "factory.unitCost=2"));
    return changes;
  }

  @Override
  public DemandLaw law() {
    return settings().demand();
  }

  @Override
  public Demand demand() {
    return demand;
  }

  @Override
  public boolean cooperative() {
    return settings().reward() == ChainSettings.Reward.TEAM;
  }

  @Override
  public String ownReward() {
    return "reward=" + Names.of(ChainSettings.Reward.BASELINE);
  }

  @Override
  public String summary() {
    ChainSettings settings = settings();
    return String.format(
        Locale.ROOT,
        "%d days, mean demand %.2f, %s sharing, %s reward%s",
        settings.days(),
        demand.mean(),
        Names.of(settings.sharing()),
        Names.of(settings.reward()),
        !settings.hasLeadTime()
            ? ""
            : ", lead times "
                + settings.retailer().leadTime()
                + " and "
                + settings.factory().leadTime());
  }

  @Override
  public Scoring scoring() {
    return settings().scoring();
  }

  @Override
  public Environment newEnvironmentFor(String benchmark, DemandFeed feed) {
    return new ChainEnvironment(settings(), layout, feed);
  }

  @Override
  public List<String> benchmarkNames() {
    return ChainSolver.NAMES;
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new ChainSolver(settings(), demand, deadline);
  }

  @Override
  public List<Rule> rules() {
    return List.of(BaseStock.rule(Speech.TRUTH.code()));
  }

  @Override
  public Indicators newIndicators() {
    return layout.newIndicators();
  }

  @Override
  public TraceLayout traceLayout() {
    return layout.trace();
  }
}
