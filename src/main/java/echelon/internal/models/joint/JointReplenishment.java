package echelon.internal.models.joint;

import echelon.core.Environment;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Starter;
import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.play.Scoring;
import echelon.internal.scenario.Model;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.Rule;
import echelon.internal.sim.TraceLayout;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Retailers who share the cost of a truck whenever they order on the same day. */
public final class JointReplenishment extends Scenario.Base<JointSettings> {
  public static final Model<?> MODEL =
      new Model<>(
          "joint-replenishment",
          JointSettings.class,
          JointReplenishment::new,
          new Starter("shared-truck", JointReplenishment::sized));

  private final Links links;
  final JointLayout layout;
  private final List<Store> stores;

  JointReplenishment(JointSettings settings) {
    super(MODEL, settings);
    links = Links.read(settings.network(), settings.names());
    stores = settings.retailers().stream().map(retailer -> new Store(settings, retailer)).toList();
    layout = new JointLayout(settings, stores);
  }

  /**
   * Three retailers with the file's mean on each of ten days, who start with 1, 2 and 3 days'
   * stock.
   */
  private static List<String> sized(Starter.Sizing demand) {
    List<String> changes =
        new ArrayList<>(
            List.of(
                "capacity="
                    + Math.max(
                        demand.peak(),
                        Math.min(JointSettings.MAX_CAPACITY, Math.round(8 * demand.mean())))));
    for (int i = 0; i < 3; i++) {
      changes.add(
          "retailers."
              + i
              + ".meanDemand="
              + Collections.nCopies(10, Math.round(10 * demand.mean()) / 10.0));
      changes.add(
          "retailers."
              + i
              + ".initialStock="
              + Math.min(JointSettings.MAX_CAPACITY, Math.round((i + 1) * demand.mean())));
    }
    return changes;
  }

  Links links() {
    return links;
  }

  List<Store> stores() {
    return stores;
  }

  @Override
  public String summary() {
    return String.format(
        Locale.ROOT,
        "%d retailers, %d days, set-up cost %s, %s demand",
        stores.size(),
        settings().days(),
        Csv.number(settings().setupCost()),
        Names.of(settings().demand()));
  }

  @Override
  public Scoring scoring() {
    return new Scoring(
        Scoring.Measure.COST,
        settings().discount() < 1 ? Scoring.Per.DISCOUNTED : Scoring.Per.EPISODE,
        settings().days());
  }

  /** On a ring, the protocol takes about the square of the retailers in rounds. */
  @Override
  public double effort() {
    return Math.max(1, Math.pow(stores.size() / 8.0, 3));
  }

  @Override
  public Scenario reseeded(long seed) {
    return new JointReplenishment(settings().withSeed(seed));
  }

  @Override
  public Environment newEnvironment() {
    return new JointEnvironment(settings(), stores, layout, true);
  }

  @Override
  public Environment newEnvironmentFor(String benchmark) {
    return new JointEnvironment(settings(), stores, layout, !benchmark.equals(JointSolver.ALONE));
  }

  @Override
  public List<String> benchmarkNames() {
    return List.of(
        Benchmark.TEAM_OPTIMUM, JointSolver.NDP, JointSolver.UNCOORDINATED, JointSolver.ALONE);
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new JointSolver(this, deadline);
  }

  @Override
  public boolean cooperative() {
    return settings().reward() == Incentive.TEAM;
  }

  @Override
  public List<Rule> rules() {
    return List.of(BaseStock.rule(0));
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
