package echelon.internal.models.serial;

import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandProcess;
import echelon.internal.data.RealDays;
import echelon.internal.scenario.Backtestable;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.Reporting;
import java.util.List;
import java.util.Optional;

/** The base class of the two serial-chain problems. */
abstract class SerialProblem extends BundledProblem implements Backtestable {
  private final Chain chain;
  private final SerialLayout layout;
  private final DemandDistribution distribution;
  final Demand demand;

  private final Incentive incentive;

  SerialProblem(
      Chain chain,
      DemandDistribution distribution,
      Scoring.Measure measure,
      int days,
      Incentive incentive,
      List<String> benchmarks) {
    super(new Scoring(measure, Scoring.Per.PERIOD, days), incentive == Incentive.TEAM, benchmarks);

    this.chain = chain;
    layout = new SerialLayout(chain);
    this.incentive = incentive;
    this.distribution = distribution;
    demand = distribution.tabulate();
  }

  @Override
  public final List<DemandDistribution> distributions() {
    return List.of(distribution);
  }

  @Override
  public final Environment newEnvironment(String benchmark, Optional<RealDays.Episodes> real) {
    return new SerialEnvironment(
        rulesFor(benchmark),
        layout,
        DemandProcess.of(demand, real),
        scoring().periods(),
        incentive);
  }

  @Override
  public final Optional<Environment> ownEnvironment(String benchmark) {
    return Optional.of(newEnvironment(benchmark, Optional.empty()));
  }

  Chain rulesFor(String benchmark) {
    return chain;
  }

  @Override
  public final Reporting reporting() {
    return layout;
  }
}
