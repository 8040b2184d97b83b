package echelon.internal.models.factoryretailer;

import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.benchmark.Solvable;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandFeed;
import echelon.internal.data.DemandSummary;
import echelon.internal.io.Names;
import echelon.internal.scenario.Backtestable;
import echelon.internal.scenario.BundledModel;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.Rule;
import echelon.internal.sim.TraceLayout;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicators;
import echelon.spi.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A factory that supplies a retailer, and may or may not tell it the truth about its stock. */
public final class FactoryRetailer implements Problem, Solvable, TraceLayout.Source, Backtestable {
  private final ChainSettings settings;

  private final Demand demand;
  private final Layout layout;

  FactoryRetailer(ChainSettings settings) {
    this.settings = settings;
    demand = settings.demand().tabulate();
    layout = new Layout(settings, demand);
  }

  @Override
  public List<DemandDistribution> distributions() {
    return List.of(settings.demand());
  }

  @Override
  public List<String> notes() {
    return DemandDistribution.describe(distributions().stream());
  }

  @Override
  public Environment newEnvironment() {
    return newEnvironment("", List.of(DemandFeed.of(demand)));
  }

  @Override
  public boolean cooperative() {
    return settings.reward() == ChainSettings.Reward.TEAM;
  }

  @Override
  public String summary() {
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
    return settings.scoring();
  }

  @Override
  public Environment newEnvironment(String benchmark, List<DemandFeed> feeds) {
    return new ChainEnvironment(settings, layout, feeds.get(0));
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

  /** Registers the model. */
  public static final class Provider extends BundledModel<ChainSettings> {
    public Provider() {
      super("factory-retailer", ChainSettings.class, "low-demand");
    }

    @Override
    public Problem problem(ChainSettings settings) {
      return new FactoryRetailer(settings);
    }

    /** Real demand has long tails, so a limit on stockout days would end most episodes. */
    @Override
    public List<String> sized(DemandSummary demand) {
      List<String> changes =
          new ArrayList<>(
              List.of(
                  "demand=" + demand.distribution(),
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
  }
}
