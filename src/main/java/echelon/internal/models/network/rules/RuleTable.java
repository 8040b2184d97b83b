package echelon.internal.models.network.rules;

import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.io.Names;
import echelon.internal.models.network.sim.Forecast;
import echelon.internal.models.network.sim.Positions;
import echelon.internal.models.network.spec.Network;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A rule's parameters as a table, with what a reader needs to apply them. */
public final class RuleTable {
  private RuleTable() {}

  public static ResultTable of(OrderRules rules) {
    if (rules.family() == RuleFamily.FORECAST) {
      return ofForecasts(rules);
    }
    boolean lots = rules.levels().stream().anyMatch(level -> level.lot() > 1);
    boolean caps = rules.family() == RuleFamily.DUAL_INDEX;
    List<String> columns = new ArrayList<>(List.of("firm", "from", "level", "on", "local level"));
    if (rules.phases() > 1) {
      columns.add(2, "weekday");
    }
    if (lots) {
      columns.add("reorder point");
    }
    if (caps) {
      columns.add("cap");
    }
    ResultTable table = empty(rules.family(), columns);
    List<OrderLevel> listed = rules.listed();
    for (int i = 0; i < listed.size(); i++) {
      OrderLevel shown = listed.get(i);
      int link = i / rules.phases();
      OrderRules.Level level = rules.level(i % rules.phases(), link);
      ResultTable.Line line =
          rules.phases() > 1
              ? table.row(shown.firm(), shown.from(), shown.weekday())
              : table.row(shown.firm(), shown.from());
      line.count(shown.level()).text(shown.on()).count(shown.local());
      if (lots) {
        line.count((long) level.level() - level.lot());
      }
      if (caps) {
        line.amounts(2, rules.isCapped(level, link) ? level.cap() : Double.NaN);
      }
      explain(table, shown, rules.layout().network.usualLimits().get(link));
    }
    return table;
  }

  /** Links with the same numbers share a row. */
  private static ResultTable ofForecasts(OrderRules rules) {
    Network network = rules.layout().network;
    ResultTable table =
        empty(
            rules.family(),
            Stream.of(
                    List.of("firm", "from", "on"),
                    Forecast.SPEEDS,
                    List.of("safety factor", "adjustment", "constant", "lots"))
                .flatMap(List::stream)
                .toList());
    Map<OrderRules.Level, List<Integer>> alike =
        IntStream.range(0, network.links())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    link -> rules.level(0, link), LinkedHashMap::new, Collectors.toList()));
    alike.forEach(
        (level, links) -> {
          ForecastLevel numbers = level.forecast().orElseThrow();
          String firms =
              Names.andMore(
                  network.firm(network.topology().buyer(links.get(0))).name(), links.size());
          table
              .row(firms, network.topology().name(links.get(0), true))
              .text(level.onEchelon() ? Positions.ECHELON : "position")
              .amounts(2, numbers.weights().stream().mapToDouble(weight -> weight).toArray())
              .amounts(
                  2,
                  numbers.safetyFactor(),
                  numbers.adjustmentFactor(),
                  numbers.constant(),
                  numbers.lots() > 0 ? numbers.lots() : Double.NaN);
          if (numbers.lots() > 0) {
            table.note(
                "Where there are lots, any order is raised by so many economic order quantities.");
          }
        });
    return table;
  }

  private static ResultTable empty(RuleFamily family, List<String> columns) {
    return switch (family) {
      case BASE_STOCK ->
          new ResultTable("baseStockLevels", "Base-stock levels", columns)
              .note(
                  "Each period, order the level less the position: stock, plus what is on order,"
                      + " less backlog.");
      case FORECAST ->
          new ResultTable("forecastLevels", "Forecast levels", columns)
              .note(
                  "Each period, order up to the weighted forecasts over the lead time and one"
                      + " period, plus the safety factor times their error, plus the constant.");
      case S_S ->
          new ResultTable("sSLevels", "(s, S) levels", columns)
              .note("When the position is at or below the reorder point, order up to the level.");
      case DUAL_INDEX ->
          new ResultTable("dualIndexLevels", "Dual-index levels", columns)
              .note(
                  "Order on the fastest link first, up to its level, counting only goods that"
                      + " arrive no later than the order would. Each slower link counts the faster"
                      + " orders too. No order is above its cap; a cap of 1.5 is 1 and 2 in turn.");
    };
  }

  private static void explain(ResultTable table, OrderLevel level, int usualLimit) {
    if (level.on().equals(Positions.NET)) {
      table.note("A netPosition is less the known demand that comes before an order could arrive.");
    }
    if (level.on().equals(Positions.ECHELON)) {
      table.note(
          "An echelonPosition also counts the stock below the firm, which it works out from the"
              + " demand it is told.");
    }
    if (level.level() <= -usualLimit) {
      table.note("A link whose level is far below 0 is not used.");
    }
  }
}
