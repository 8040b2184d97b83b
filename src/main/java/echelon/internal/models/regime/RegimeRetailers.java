package echelon.internal.models.regime;

import echelon.core.Environment;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandSummary;
import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.scenario.BundledModel;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.Rule;
import echelon.internal.solve.Deadline;
import java.util.List;
import java.util.stream.IntStream;

/** Retailers whose demand follows one hidden regime, and who pay to share what they saw. */
public final class RegimeRetailers extends BundledProblem {
  private final RegimeSettings settings;

  final Market market;

  RegimeRetailers(RegimeSettings settings) {
    super(settings.scoring(), settings.reward() == Incentive.TEAM, RegimeSolver.names(settings));
    this.settings = settings;
    market = new Market(settings);
  }

  @Override
  public List<DemandDistribution> distributions() {
    return IntStream.range(0, settings.retailers())
        .mapToObj(settings::distributionsOf)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public String summary() {
    return Names.format(
        "%d retailers, %d regimes, %s a message, %s timeline, %s carry-over",
        settings.retailers(),
        market.regimes,
        Csv.number(settings.messageCost()),
        Names.of(settings.timeline()),
        settings.carryOver() ? "with" : "no");
  }

  /** Every retailer filters every other's messages. */
  @Override
  public double effort() {
    return Math.max(1, Math.pow(settings.retailers() / 6.0, 2));
  }

  @Override
  public Environment newEnvironment() {
    return new RegimeEnvironment(market, settings.periods());
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new RegimeSolver(market, deadline);
  }

  @Override
  public List<Rule> rules() {
    return List.of(
        new Rule(
            RegimeSolver.PERIODIC,
            List.of("PERIODS"),
            (agents, agent, periods) ->
                RegimeSolver.baseline(market, agent, RegimeSolver.every(periods.get(0)))),
        new Rule(
            RegimeSolver.THRESHOLD,
            List.of("DEMAND"),
            (agents, agent, demand) ->
                RegimeSolver.baseline(market, agent, RegimeSolver.above(market, demand.get(0)))));
  }

  @Override
  public Reporting reporting() {
    return market.layout;
  }

  /** Registers the model. */
  public static final class Provider extends BundledModel<RegimeSettings> {
    public Provider() {
      super(
          "regime-retailers",
          RegimeSettings.class,
          RegimeRetailers::new,
          "five-retailers",
          Provider::sized);
    }

    /** Two regimes whose even mix has the sales file's mean and, if possible, its variance. */
    private static List<String> sized(DemandSummary demand) {
      double mean = demand.mean();
      double spread = spread(demand);
      // The variance that the gap between the regimes does not explain goes into each regime.
      double dispersion = (demand.variance() - spread * spread) / mean;
      return List.of(
          "regimes.0=" + regime(mean - spread, dispersion),
          "regimes.1=" + regime(mean + spread, dispersion),
          "maxLevel=" + demand.peak(),
          "threshold=" + Math.round(mean));
    }

    /** How far each regime's mean lies from the file's. */
    private static double spread(DemandSummary demand) {
      double mean = demand.mean();
      return Math.min(
          0.8 * mean, Math.max(0.1 * mean, Math.sqrt(Math.max(0, demand.variance() - mean))));
    }

    private static String regime(double mean, double dispersion) {
      return dispersion > 1.001
          ? "{\"kind\": \"negative-binomial\", \"mean\": %s, \"variance\": %s}"
              .formatted(DemandSummary.rounded(mean), DemandSummary.rounded(mean * dispersion))
          : "{\"kind\": \"poisson\", \"mean\": %s}".formatted(DemandSummary.rounded(mean));
    }

    @Override
    public double variance(DemandSummary demand) {
      return Math.max(demand.variance(), demand.mean() + Math.pow(spread(demand), 2));
    }
  }
}
