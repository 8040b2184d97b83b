package echelon.internal.models.serial;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.sim.Ledger;
import echelon.internal.sim.OperatingFigures;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.Schema;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.internal.sim.TraceLayout.PolicyMap;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.List;

/** The positions in a serial chain's observations, state and info, and how they are reported. */
final class SerialLayout implements Reporting {
  final Schema state = new Schema();
  final Ledger ledger = new Ledger();
  final int demand = ledger.add("demand");

  SerialLayout(Chain chain) {
    chain.specs().forEach(stage -> state.add(stage.name() + "Stock", 0, stage.capacity()));
    ledger.addForEachFirm(
        chain.names(), Ledger::camelCase, "order", "delivered", "stock", "stockout");
  }

  static List<AgentSpec> agents(Chain chain) {
    List<AgentSpec> agents = new ArrayList<>();
    for (int stage = 0; stage < chain.stages(); stage++) {
      Schema observation = new Schema();
      for (int seen : chain.observed(stage)) {
        String name = seen == stage ? "stock" : chain.name(seen) + "Stock";
        observation.add(name, 0, chain.capacity(seen));
      }
      ActionHead order = ActionHead.order("order", chain.capacity(stage), "stock");
      agents.add(new AgentSpec(chain.name(stage), observation.features(), List.of(order)));
    }
    return agents;
  }

  @Override
  public Indicators newIndicators() {
    return new OperatingFigures().serviceAndBullwhip(ledger, demand);
  }

  @Override
  public TraceLayout trace() {
    List<String> names = ledger.firms();
    List<PolicyMap> maps = new ArrayList<>();
    for (int stage = 0; stage < names.size(); stage++) {
      int neighbour = stage + 1 < names.size() ? stage + 1 : stage - 1;
      maps.add(new PolicyMap(names.get(stage), names.get(neighbour)));
    }
    return new TraceLayout(
        ledger.columns(),
        maps,
        new Chart("Orders, and demand", ledger.keys("order"), List.of("demand")),
        new Chart("Closing stock", ledger.keys("stock"), List.of()),
        new Chart("Units short", ledger.keys("stockout"), List.of()));
  }
}
