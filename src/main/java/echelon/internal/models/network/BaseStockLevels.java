package echelon.internal.models.network;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.ResultTable;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * A base-stock level for each link.
 *
 * @param exact each firm's profit under them, if it is known without simulation
 * @param cutShort whether the search for them was stopped
 */
record BaseStockLevels(
    Layout layout, List<Level> levels, Optional<List<Double>> exact, boolean cutShort) {
  /**
   * The buyer orders up to {@code level}, on its echelon position or on its own.
   *
   * @param local that level less those of the firms that it covers
   */
  record Level(int level, boolean onEchelon, int local) {}

  Policy policy(int firm) {
    List<Level> own = layout.network.topology().incoming(firm).mapToObj(levels::get).toList();
    return ReorderPolicy.baseStock(
        layout.agents.get(firm),
        layout.stock(firm, own.get(0).onEchelon()),
        own.stream().mapToInt(Level::level).toArray());
  }

  Benchmark benchmark() {
    StringJoiner listed = new StringJoiner(", ", ": ", "").setEmptyValue("");
    for (int link = 0; link < levels.size() && levels.size() <= NetworkReporting.FEW; link++) {
      listed.add(layout.name(link).replace('.', ' ') + levels.get(link).level());
    }
    return exact
        .map(rewards -> rewards.stream().mapToDouble(reward -> reward).toArray())
        .map(
            rewards ->
                Benchmark.of(Method.EXACT, rewards, "the best levels" + listed, this::policy))
        .orElseGet(
            () ->
                Benchmark.simulated("the best levels found" + listed, this::policy)
                    .cutShortIf(cutShort));
  }

  ResultTable table() {
    Topology topology = layout.network.topology();
    ResultTable table =
        new ResultTable(
                "baseStockLevels",
                "Base-stock levels",
                "firm",
                "from",
                "level",
                "on",
                "local level")
            .note(
                "Each period, order the level less the position: stock, plus what is on order, less"
                    + " backlog.");
    for (int link = 0; link < levels.size(); link++) {
      Level level = levels.get(link);
      table
          .row(topology.names().get(topology.buyer(link)), topology.supplierName(link))
          .count(level.level())
          .text(layout.stock(topology.buyer(link), level.onEchelon()))
          .count(level.local());
      if (layout.firms[topology.buyer(link)].netPosition != Layout.NONE) {
        table.note(
            "A netPosition is less the known demand that comes before an order could arrive.");
      }
      if (level.onEchelon()) {
        table.note(
            "An echelonPosition also counts the stock below the firm, which it works out from the"
                + " demand it is told.");
      }
    }
    return table;
  }
}
