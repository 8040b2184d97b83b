package echelon.internal.models.joint;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.sim.Ledger;
import echelon.internal.sim.OperatingFigures;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.Schema;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The positions in this model's observations, state and info, and how they are reported. */
final class JointLayout implements Reporting {
  private static final int MAX_FLAGS = 31;

  final List<Observation> observations = new ArrayList<>();
  final List<AgentSpec> agents = new ArrayList<>();
  final Schema state = new Schema();
  final int stateDay;
  final int[] stateStocks;
  final Ledger ledger = new Ledger();
  final int active = ledger.add("active");

  /** The positions in one retailer's observation. */
  static final class Observation {
    final Schema schema = new Schema();
    final int stock;
    final int day;
    final int deepBacklog;
    final int active;
    final int demandToday;
    final int demandAhead;
    final int dayFlags;

    Observation(JointSettings settings, List<Double> means, Store store, int deepest) {
      int days = settings.days();
      stock = schema.add("stock", store.stock(0), settings.capacity());
      day = schema.add("day", 0, days);
      deepBacklog = schema.add("deepBacklog", 0, deepest);
      active = schema.add("active", 0, settings.retailers().size());
      demandToday = schema.add("demandToday", 0, Math.ceil(Collections.max(means)));
      demandAhead =
          schema.add("demandAhead", 0, Math.ceil(means.stream().mapToDouble(mean -> mean).sum()));
      // Mean demand varies irregularly by day, which a network learns best from a one-hot day.
      dayFlags = schema.add(days <= MAX_FLAGS ? days : 0, each -> "isDay-" + each, 0, 1);
    }
  }

  JointLayout(JointSettings settings, List<Store> stores) {
    stateDay = state.add("day", 0, settings.days());
    stateStocks = new int[stores.size()];
    for (int i = 0; i < stores.size(); i++) {
      Store store = stores.get(i);
      JointSettings.Retailer retailer = settings.retailers().get(i);
      int deepest =
          Math.abs(store.initial)
              + IntStream.range(0, settings.days()).map(day -> store.demand(day).max()).sum();
      observations.add(new Observation(settings, retailer.meanDemand(), store, deepest));
      List<ActionHead> order = List.of(ActionHead.order("order", store.steps() - 1, "stock"));
      agents.add(new AgentSpec(retailer.name(), observations.get(i).schema.features(), order));
      stateStocks[i] =
          state.add(retailer.name() + ".stock", store.stock(0) - deepest, settings.capacity());
    }
    ledger.addForEachFirm(
        settings.names(), (firm, figure) -> firm + "." + figure, "order", "demand", "stock");
  }

  /** How full the trucks are, and how well customers are served. */
  @Override
  public Indicators newIndicators() {
    OperatingFigures figures = new OperatingFigures();

    DoubleSupplier trucks = figures.mean(info -> Math.signum(info[active]));
    DoubleSupplier orders = figures.mean(info -> info[active]);
    DoubleSupplier late =
        figures.mean(
            ledger, "demand", "stock", (demand, stock) -> Math.min(demand, Math.max(0, -stock)));
    DoubleSupplier held =
        figures.mean(ledger, "demand", "stock", (demand, stock) -> Math.max(0, stock));
    DoubleSupplier wanted = figures.mean(ledger, "demand", "stock", (demand, stock) -> demand);
    DoubleSupplier perTruck = () -> orders.getAsDouble() / trucks.getAsDouble();
    return figures
        .share("orderDays", "days with an order", trucks)
        .amount("ordersPerTruck", "orders per truck", perTruck)
        .fillRate("fillRate", "fill rate", late, wanted)
        .amount("meanStock", "mean total stock", held);
  }

  @Override
  public TraceLayout trace() {
    return new TraceLayout(
        ledger.columns(),
        List.of(),
        new Chart("Orders; same-day orders share a truck", List.of(), ledger.charted("order")),
        new Chart("Retailers who order", List.of("active"), List.of()),
        new Chart("Closing stock; below 0 is backlog", ledger.charted("stock"), List.of()));
  }
}
