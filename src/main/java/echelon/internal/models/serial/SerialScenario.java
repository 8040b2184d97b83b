package echelon.internal.models.serial;

import echelon.core.Environment;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandFeed;
import echelon.internal.data.DemandLaw;
import echelon.internal.play.Scoring;
import echelon.internal.scenario.Model;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.OperatingFigures;
import echelon.internal.sim.Rule;
import echelon.internal.sim.TraceLayout;
import echelon.spi.Indicators;
import java.util.List;

/** What the two serial chains have in common as scenarios. */
abstract class SerialScenario<S extends Record> extends Scenario.Base<S>
    implements Scenario.OnDemand {
  private final Chain chain;
  private final SerialLayout layout;
  private final DemandLaw law;
  private final Demand demand;
  private final Scoring scoring;
  private final Incentive incentive;

  SerialScenario(
      Model<?> model,
      S settings,
      Chain chain,
      DemandLaw law,
      Scoring.Measure measure,
      int days,
      Incentive incentive) {
    super(model, settings);
    this.chain = chain;
    layout = new SerialLayout(chain);
    this.incentive = incentive;
    this.law = law;
    demand = law.tabulate();
    scoring = new Scoring(measure, Scoring.Per.PERIOD, days);
  }

  @Override
  public final DemandLaw law() {
    return law;
  }

  @Override
  public final Demand demand() {
    return demand;
  }

  @Override
  public final Scoring scoring() {
    return scoring;
  }

  @Override
  public final Environment newEnvironmentFor(String benchmark, DemandFeed feed) {
    return new SerialEnvironment(rulesFor(benchmark), layout, feed, scoring.periods(), incentive);
  }

  Chain rulesFor(String benchmark) {
    return chain;
  }

  @Override
  public boolean cooperative() {
    return incentive == Incentive.TEAM;
  }

  @Override
  public final List<Rule> rules() {
    return List.of(BaseStock.rule(0));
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
