package echelon.internal.models.network.rules;

import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.models.network.sim.Positions;
import java.util.ArrayList;
import java.util.List;

/** A rule's parameters as a table, with what a reader needs to apply them. */
public final class RuleTable {
  private RuleTable() {}

  public static ResultTable of(OrderRules rules) {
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

  private static ResultTable empty(RuleFamily family, List<String> columns) {
    return switch (family) {
      case BASE_STOCK ->
          new ResultTable("baseStockLevels", "Base-stock levels", columns)
              .note(
                  "Each period, order the level less the position: stock, plus what is on order,"
                      + " less backlog.");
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
