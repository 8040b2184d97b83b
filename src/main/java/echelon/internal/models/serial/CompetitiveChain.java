package echelon.internal.models.serial;

import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.DemandSummary;
import echelon.internal.io.Names;
import echelon.internal.scenario.BundledModel;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;

/** A supplier and a retailer that each minimise their own cost. */
public final class CompetitiveChain extends SerialProblem {
  private final CompetitiveSettings settings;

  CompetitiveChain(CompetitiveSettings settings) {
    super(
        new CompetitiveRules(settings, settings.sharing()),
        settings.demand(),
        Scoring.Measure.COST,
        settings.days(),
        settings.reward(),
        List.of(Benchmark.TEAM_OPTIMUM, Benchmark.EQUILIBRIUM));
    this.settings = settings;
  }

  @Override
  public String summary() {
    return Names.format(
        "mean demand %.2f, %s sharing", demand.mean(), Names.of(settings.sharing()));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    if (settings.penalty() == CompetitiveSettings.Penalty.AS_TABULATED) {
      notes.add(
          "Solved values use the as-tabulated penalty and simulated ones the real penalty, so they"
              + " cannot be compared.");
    }
    return notes;
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new CompetitiveSolver(settings, demand, deadline);
  }

  /** Registers the model. */
  public static final class Provider extends BundledModel<CompetitiveSettings> {
    public Provider() {
      super(
          "competitive-chain",
          CompetitiveSettings.class,
          CompetitiveChain::new,
          "competitive-chain",
          Provider::sized);
    }

    private static List<String> sized(DemandSummary demand) {
      return List.of(
          "demand=" + demand.distribution(),
          "days=" + demand.days(200),
          "supplier.capacity="
              + Math.max(demand.peak(), Math.min(2_000, Math.round(4 * demand.mean()))),
          "retailer.capacity=" + demand.peak());
    }
  }
}
