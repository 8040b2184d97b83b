package echelon.internal.models.serial;

import echelon.core.Environment;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Model;
import echelon.internal.models.Solver;
import echelon.internal.play.Scoring;
import echelon.internal.solve.Deadline;
import java.util.List;
import java.util.Locale;

/** Stages in series that maximise their joint profit, each seeing only some of the stocks. */
public final class CooperativeChain extends SerialScenario {
  public static final Model<?> MODEL =
      new Model<>(
          "cooperative-chain", CooperativeSettings.class, CooperativeChain::new, WeiTables.ALL);

  private final CooperativeSettings settings;

  CooperativeChain(CooperativeSettings settings) {
    super(
        new CooperativeRules(settings, settings.sharing()),
        settings.demand(),
        Scoring.Measure.REWARD,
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
        Locale.ROOT,
        "mean demand %.2f, %s",
        demand().mean(),
        settings.sharing().describe(agentNames()));
  }

  @Override
  public List<String> benchmarkNames() {
    return List.of(Benchmark.TEAM_OPTIMUM, Benchmark.DECENTRALIZED, CooperativeSolver.NO_SHARING);
  }

  /** The planner's stages see their customers, so their orders are cut less. */
  @Override
  public Environment newEnvironmentFor(String benchmark) {
    return benchmark.equals(Benchmark.TEAM_OPTIMUM)
        ? environmentOf(new CooperativeRules(settings, Sharing.full(settings.stages().size())))
        : newEnvironment();
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new CooperativeSolver(settings, demand(), deadline);
  }
}
