package echelon.internal.models.serial;

import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.DemandSummary;
import echelon.internal.io.Names;
import echelon.internal.scenario.BundledModel;
import echelon.internal.solve.Deadline;
import java.util.List;

/** Stages in series that maximise their joint profit, each seeing only some of the stocks. */
public final class CooperativeChain extends SerialProblem {
  private final CooperativeSettings settings;

  CooperativeChain(CooperativeSettings settings) {
    super(
        new CooperativeRules(settings, settings.sharing()),
        settings.demand(),
        Scoring.Measure.REWARD,
        settings.days(),
        settings.reward(),
        List.of(Benchmark.TEAM_OPTIMUM, Benchmark.DECENTRALIZED, CooperativeSolver.NO_SHARING));
    this.settings = settings;
  }

  @Override
  public String summary() {
    return Names.format(
        "mean demand %.2f, %s", demand.mean(), settings.sharing().describe(settings.names()));
  }

  /** Under the planner every stage sees its customer's stock, which allows larger orders. */
  @Override
  Chain rulesFor(String benchmark) {
    return benchmark.equals(Benchmark.TEAM_OPTIMUM)
        ? new CooperativeRules(settings, SharingPattern.full(settings.stages().size()))
        : super.rulesFor(benchmark);
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new CooperativeSolver(settings, demand, deadline);
  }

  /** Registers the model. */
  public static final class Provider extends BundledModel<CooperativeSettings> {
    public Provider() {
      super(
          "cooperative-chain",
          CooperativeSettings.class,
          CooperativeChain::new,
          "cooperative-two-stage",
          Provider::sized);
    }

    private static List<String> sized(DemandSummary demand) {
      return List.of(
          "demand=" + demand.distribution(),
          "days=" + demand.days(200),
          "stages.0.capacity=" + demand.peak(),
          "stages.1.capacity=" + demand.peak());
    }
  }
}
