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
import echelon.internal.sim.Indicators;
import echelon.internal.sim.Rule;
import echelon.internal.sim.StockIndicators;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.internal.sim.TraceLayout.Column;
import echelon.internal.sim.TraceLayout.PolicyMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** What the two serial chains have in common as scenarios. */
abstract class SerialScenario<S extends Record> extends Scenario.Base<S>
    implements Scenario.OnDemand {
  private final Chain chain;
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
    return new SerialEnvironment(rulesFor(benchmark), feed, scoring.periods(), incentive);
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
    return List.of(BaseStock.rule(agents(), 0));
  }

  @Override
  public final Indicators newIndicators() {
    List<StockIndicators.Firm> firms = new ArrayList<>();
    for (int stage = 0; stage < chain.stages(); stage++) {
      int block = SerialEnvironment.block(stage);
      firms.add(
          new StockIndicators.Firm(
              chain.posts().get(stage).name(), block, block + 1, block + 2, block + 3));
    }
    return new StockIndicators(firms, 0, SerialEnvironment.block(chain.stages()));
  }

  @Override
  public final TraceLayout traceLayout() {
    List<String> names = agentNames();
    List<Column> columns = new ArrayList<>(List.of(Column.of("demand", "demand")));
    List<PolicyMap> maps = new ArrayList<>();
    for (int stage = 0; stage < names.size(); stage++) {
      String name = names.get(stage);
      SerialEnvironment.FIGURES.forEach(
          figure ->
              columns.add(Column.of(name + figure, name + " " + figure.toLowerCase(Locale.ROOT))));
      int neighbour = stage + 1 < names.size() ? stage + 1 : stage - 1;
      maps.add(new PolicyMap(name, name + "Order", stage, names.get(neighbour), neighbour));
    }
    Function<String, List<String>> all =
        figure -> names.stream().map(name -> name + figure).toList();
    return new TraceLayout(
        columns,
        List.of(
            new Chart("Orders, and demand", all.apply("Order"), List.of("demand")),
            new Chart("Closing stock", all.apply("Stock"), List.of()),
            new Chart("Units short", all.apply("Stockout"), List.of())),
        maps);
  }
}
