package echelon.internal.models.serial;

import echelon.internal.io.Names;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Model;
import echelon.internal.models.Solver;
import echelon.internal.play.Scoring;
import echelon.internal.solve.Deadline;
import java.util.List;
import java.util.Locale;

/** A supplier and a retailer that each minimise their own cost. */
public final class CompetitiveChain extends SerialScenario {
  public static final Model<?> MODEL =
      new Model<>(
          "competitive-chain",
          CompetitiveSettings.class,
          CompetitiveChain::new,
          CompetitiveSolver.REPRODUCTIONS);

  private final CompetitiveSettings settings;

  CompetitiveChain(CompetitiveSettings settings) {
    super(
        new CompetitiveRules(settings, settings.sharing()),
        settings.demand(),
        Scoring.Measure.COST,
        settings.days(),
        settings.reward());
    this.settings = settings;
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
        Locale.ROOT, "mean demand %.2f, %s sharing", demand().mean(), Names.of(settings.sharing()));
  }

  @Override
  public List<String> notes() {
    return settings.penalty() == CompetitiveSettings.Penalty.AS_TABULATED
        ? List.of(
            "Solved values use the as-tabulated penalty and simulated ones the real penalty, so"
                + " they cannot be compared.")
        : List.of();
  }

  @Override
  public List<String> benchmarkNames() {
    return List.of(Benchmark.TEAM_OPTIMUM, Benchmark.EQUILIBRIUM);
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new CompetitiveSolver(settings, demand(), deadline);
  }
}
