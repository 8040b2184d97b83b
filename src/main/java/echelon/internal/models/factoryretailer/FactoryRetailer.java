package echelon.internal.models.factoryretailer;

import echelon.core.Environment;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandProcess;
import echelon.internal.data.DemandSummary;
import echelon.internal.data.RealDays;
import echelon.internal.io.Names;
import echelon.internal.scenario.Backtestable;
import echelon.internal.scenario.BundledModel;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.Rule;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A factory that supplies a retailer, and may or may not tell it the truth about its stock. */
public final class FactoryRetailer extends BundledProblem implements Backtestable {
  private final ChainSettings settings;

  private final Demand demand;
  private final ChainLayout layout;

  FactoryRetailer(ChainSettings settings) {
    super(settings.scoring(), settings.reward() == ChainSettings.Reward.TEAM, ChainSolver.NAMES);
    this.settings = settings;
    demand = settings.demand().tabulate();
    layout = new ChainLayout(settings, demand);
  }

  @Override
  public List<DemandDistribution> distributions() {
    return List.of(settings.demand());
  }

  @Override
  public String summary() {
    String leadTimes =
        ", lead times " + settings.retailer().leadTime() + " and " + settings.factory().leadTime();
    return Names.format(
        "%d days, mean demand %.2f, %s sharing, %s reward%s",
        settings.days(),
        demand.mean(),
        Names.of(settings.sharing()),
        Names.of(settings.reward()),
        settings.hasLeadTime() ? leadTimes : "");
  }

  @Override
  public Environment newEnvironment(String benchmark, Optional<RealDays.Episodes> real) {
    return new ChainEnvironment(settings, layout, DemandProcess.of(demand, real));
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
  public Reporting reporting() {
    return layout;
  }

  /** Registers the model. */
  public static final class Provider extends BundledModel<ChainSettings> {
    public Provider() {
      super(
          "factory-retailer",
          ChainSettings.class,
          FactoryRetailer::new,
          "low-demand",
          Provider::sized);
    }

    /** Drops the stockout limit, as real demand's long tails would end most episodes early. */
    private static List<String> sized(DemandSummary demand) {
      List<String> changes = new ArrayList<>();
      Collections.addAll(changes, "demand=" + demand.distribution(), "days=" + demand.days(30));
      Collections.addAll(changes, "maxStockoutDays=null", "quickSearch=true");
      for (String firm : ChainLayout.AGENTS) {
        changes.add(firm + ".capacity=" + demand.peak());
        changes.add(firm + ".maxOrder=" + demand.peak());
        changes.add(firm + ".initialStock=" + Math.min(demand.peak(), Math.round(demand.mean())));
      }
      Collections.addAll(changes, "retailer.price=10", "retailer.stockoutCost=5");
      Collections.addAll(changes, "factory.stockoutCost=5", "factory.unitCost=2");
      return changes;
    }
  }
}
