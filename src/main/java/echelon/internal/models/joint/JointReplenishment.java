package echelon.internal.models.joint;

import echelon.core.Environment;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.DemandSummary;
import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.scenario.BundledModel;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.Reporting;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;

/** Retailers who share the cost of a truck whenever they order on the same day. */
public final class JointReplenishment extends BundledProblem {
  final JointSettings settings;

  final Links links;
  final JointLayout layout;
  final List<Store> stores;

  JointReplenishment(JointSettings settings) {
    super(settings.scoring(), settings.reward() == Incentive.TEAM, JointSolver.NAMES);
    this.settings = settings;
    links = Links.read(settings.network(), settings.names());
    stores = settings.retailers().stream().map(retailer -> new Store(settings, retailer)).toList();
    layout = new JointLayout(settings, stores);
  }

  @Override
  public String summary() {
    return Names.format(
        "%d retailers, %d days, set-up cost %s, %s demand",
        stores.size(),
        settings.days(),
        Csv.number(settings.setupCost()),
        Names.of(settings.demand()));
  }

  /** On a ring, the protocol's rounds grow with about the square of the number of retailers. */
  @Override
  public double effort() {
    return Math.max(1, Math.pow(stores.size() / 8.0, 3));
  }

  @Override
  public Environment newEnvironment() {
    return new JointEnvironment(settings, stores, layout, true);
  }

  @Override
  public Optional<Environment> ownEnvironment(String benchmark) {
    return Optional.of(
        new JointEnvironment(settings, stores, layout, !benchmark.equals(JointSolver.ALONE)));
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new JointSolver(this, deadline);
  }

  @Override
  public Reporting reporting() {
    return layout;
  }

  /** Registers the model. */
  public static final class Provider extends BundledModel<JointSettings> {
    public Provider() {
      super(
          "joint-replenishment",
          JointSettings.class,
          JointReplenishment::new,
          "shared-truck",
          Provider::sized);
    }

    @Override
    public int mostDemand() {
      return 1_000;
    }

    /** Its demand is Poisson. */
    @Override
    public double variance(DemandSummary demand) {
      return demand.mean();
    }

    /** Three retailers with the file's mean on each of ten days, and 1, 2 and 3 days of stock. */
    private static List<String> sized(DemandSummary demand) {
      IntToLongFunction cover =
          days -> Math.min(JointSettings.MAX_CAPACITY, Math.round(days * demand.mean()));
      List<String> changes = new ArrayList<>();
      changes.add("capacity=" + Math.max(demand.peak(), cover.applyAsLong(8)));
      for (int i = 0; i < 3; i++) {
        String path = "retailers." + i + ".";
        changes.add(
            path + "meanDemand=" + Collections.nCopies(10, DemandSummary.rounded(demand.mean())));
        changes.add(path + "initialStock=" + cover.applyAsLong(i + 1));
      }
      return changes;
    }
  }
}
