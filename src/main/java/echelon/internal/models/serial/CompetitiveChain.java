package echelon.internal.models.serial;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Starter;
import echelon.internal.io.Names;
import echelon.internal.play.Scoring;
import echelon.internal.scenario.Model;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A supplier and a retailer that each minimise their own cost. */
public final class CompetitiveChain extends SerialScenario<CompetitiveSettings> {
  public static final Model<?> MODEL =
      new Model<>(
          "competitive-chain",
          CompetitiveSettings.class,
          CompetitiveChain::new,
          new Starter("competitive-chain", CompetitiveChain::sized));

  private static List<String> sized(Starter.Sizing demand) {
    return List.of(
        "demand=" + demand.law(),
        "days=" + demand.days(200),
        "supplier.capacity=" + Math.max(demand.peak(), Math.round(4 * demand.mean())),
        "retailer.capacity=" + demand.peak());
  }

  CompetitiveChain(CompetitiveSettings settings) {
    super(
        MODEL,
        settings,
        new CompetitiveRules(settings, settings.sharing()),
        settings.demand(),
        Scoring.Measure.COST,
        settings.days(),
        settings.reward());
  }

  @Override
  public String summary() {
    return String.format(
        Locale.ROOT,
        "mean demand %.2f, %s sharing",
        demand().mean(),
        Names.of(settings().sharing()));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    if (settings().penalty() == CompetitiveSettings.Penalty.AS_TABULATED) {
      notes.add(
          "Solved values use the as-tabulated penalty and simulated ones the real penalty, so they"
              + " cannot be compared.");
    }
    return notes;
  }

  @Override
  public List<String> benchmarkNames() {
    return List.of(Benchmark.TEAM_OPTIMUM, Benchmark.EQUILIBRIUM);
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new CompetitiveSolver(settings(), demand(), deadline);
  }
}
