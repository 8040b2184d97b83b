package echelon.internal.models.serial;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Starter;
import echelon.internal.play.Scoring;
import echelon.internal.scenario.Model;
import echelon.internal.solve.Deadline;
import java.util.List;
import java.util.Locale;

/** Stages in series that maximise their joint profit, each seeing only some of the stocks. */
public final class CooperativeChain extends SerialScenario<CooperativeSettings> {
  public static final Model<?> MODEL =
      new Model<>(
          "cooperative-chain",
          CooperativeSettings.class,
          CooperativeChain::new,
          new Starter("cooperative-two-stage", CooperativeChain::sized));

  private static List<String> sized(Starter.Sizing demand) {
    return List.of(
        "demand=" + demand.law(),
        "days=" + demand.days(200),
        "stages.0.capacity=" + demand.peak(),
        "stages.1.capacity=" + demand.peak());
  }

  CooperativeChain(CooperativeSettings settings) {
    super(
        MODEL,
        settings,
        new CooperativeRules(settings, settings.sharing()),
        settings.demand(),
        Scoring.Measure.REWARD,
        settings.days(),
        settings.reward());
  }

  @Override
  public String summary() {
    return String.format(
        Locale.ROOT,
        "mean demand %.2f, %s",
        demand().mean(),
        settings().sharing().describe(agentNames()));
  }

  @Override
  public List<String> benchmarkNames() {
    return List.of(Benchmark.TEAM_OPTIMUM, Benchmark.DECENTRALIZED, CooperativeSolver.NO_SHARING);
  }

  /** The planner's stages see their customers, so their orders are cut less. */
  @Override
  Chain rulesFor(String benchmark) {
    return benchmark.equals(Benchmark.TEAM_OPTIMUM)
        ? new CooperativeRules(settings(), Sharing.full(settings().stages().size()))
        : super.rulesFor(benchmark);
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new CooperativeSolver(settings(), demand(), deadline);
  }
}
