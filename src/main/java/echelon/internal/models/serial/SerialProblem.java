package echelon.internal.models.serial;

import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.benchmark.Solvable;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandFeed;
import echelon.internal.scenario.Backtestable;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.OperatingFigures;
import echelon.internal.sim.TraceLayout;
import echelon.spi.Indicators;
import echelon.spi.Problem;
import java.util.List;
import java.util.Optional;

/** What the two serial chains have in common as scenarios. */
abstract class SerialProblem implements Problem, Solvable, TraceLayout.Source, Backtestable {
  private final Chain chain;
  private final SerialLayout layout;
  private final DemandDistribution distribution;
  final Demand demand;
  private final Scoring scoring;
  private final Incentive incentive;

  SerialProblem(
      Chain chain,
      DemandDistribution distribution,
      Scoring.Measure measure,
      int days,
      Incentive incentive) {

    this.chain = chain;
    layout = new SerialLayout(chain);
    this.incentive = incentive;
    this.distribution = distribution;
    demand = distribution.tabulate();
    scoring = new Scoring(measure, Scoring.Per.PERIOD, days);
  }

  @Override
  public final List<DemandDistribution> distributions() {
    return List.of(distribution);
  }

  @Override
  public List<String> notes() {
    return DemandDistribution.describe(distributions().stream());
  }

  @Override
  public final Environment newEnvironment() {
    return newEnvironment("", List.of(DemandFeed.of(demand)));
  }

  @Override
  public final Scoring scoring() {
    return scoring;
  }

  @Override
  public final Environment newEnvironment(String benchmark, List<DemandFeed> feeds) {
    return new SerialEnvironment(
        rulesFor(benchmark), layout, feeds.get(0), scoring.periods(), incentive);
  }

  @Override
  public final Optional<Environment> ownEnvironment(String benchmark) {
    return Optional.of(newEnvironment(benchmark, List.of(DemandFeed.of(demand))));
  }

  Chain rulesFor(String benchmark) {
    return chain;
  }

  @Override
  public boolean cooperative() {
    return incentive == Incentive.TEAM;
  }

  @Override
  public final Indicators newIndicators() {
    return new OperatingFigures().serviceAndBullwhip(layout.ledger, layout.demand);
  }

  @Override
  public final TraceLayout traceLayout() {
    return layout.trace();
  }
}
