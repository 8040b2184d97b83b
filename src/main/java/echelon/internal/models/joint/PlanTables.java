package echelon.internal.models.joint;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Formats the retailers' plans as tables for display and export. */
final class PlanTables {
  private static final int MAX_SHOWN = 6;

  private PlanTables() {}

  static Solver.Description of(JointSettings settings, List<ReorderPlan> plans) {
    List<ResultTable> shown = new ArrayList<>();
    for (int i = 0; i < plans.size(); i++) {
      shown.add(levels(settings, settings.names().get(i), plans.get(i)));
    }
    return new Solver.Description(shown, () -> whole(settings, plans));
  }

  private static ResultTable levels(JointSettings settings, String name, ReorderPlan plan) {
    int most = plan.retailers;
    int[] counts =
        IntStream.range(0, MAX_SHOWN)
            .map(i -> 1 + (most - 1) * i / (MAX_SHOWN - 1))
            .distinct()
            .toArray();
    List<String> columns = new ArrayList<>(List.of("day"));
    for (int active : counts) {
      String suffix = most > 1 ? " at " + active : "";
      columns.addAll(List.of("s" + suffix, "S" + suffix));
    }
    String byCount =
        ", by how many retailers order; its threshold is the fewest at which it orders";
    String title = name + " orders up to S at a stock of s or less" + (most > 1 ? byCount : "");
    ResultTable table = new ResultTable(name, title, columns);
    for (int day = 0; day < settings.days(); day++) {
      ResultTable.Line line = table.row().count(day);
      for (int active : counts) {
        int step = plan.store.steps() - 1;
        while (step >= 0 && plan.threshold(day, step) > active) {
          step--;
        }
        line.amounts(0, step < 0 ? Double.NaN : plan.store.stock(step));
        line.amounts(0, step < 0 ? Double.NaN : plan.store.stock(plan.level(day, active, step)));
      }
    }
    return settings.demand() == JointSettings.DemandKind.FIXED
        ? table.note("The first day's cost-to-go has local minima at " + plan.localMinima() + ".")
        : table;
  }

  /** Lists each range of stocks with one threshold and level, since a plan need not be (s, S). */
  private static ResultTable whole(JointSettings settings, List<ReorderPlan> plans) {
    ResultTable table =
        new ResultTable(
            "plans",
            "Orders",
            List.of("retailer", "day", "active", "fromStock", "toStock", "threshold", "level"));
    for (int i = 0; i < plans.size(); i++) {
      for (int day = 0; day < settings.days(); day++) {
        for (int active = 1; active <= plans.get(i).retailers; active++) {
          addRuns(settings.retailers().get(i).name(), plans.get(i), day, active, table);
        }
      }
    }
    return table;
  }

  private static void addRuns(
      String name, ReorderPlan plan, int day, int active, ResultTable table) {
    Store store = plan.store;
    for (int from = 0, to = 0; from < store.steps(); from = ++to) {
      int threshold = plan.threshold(day, from);
      int level = plan.level(day, active, from);
      while (to + 1 < store.steps()
          && plan.threshold(day, to + 1) == threshold
          && plan.level(day, active, to + 1) == level) {
        to++;
      }
      if (threshold <= active) {
        table
            .row()
            .text(name)
            .amounts(0, day, active, from == 0 ? Double.NaN : store.stock(from))
            .amounts(0, store.stock(to), threshold, store.stock(level));
      }
    }
  }
}
