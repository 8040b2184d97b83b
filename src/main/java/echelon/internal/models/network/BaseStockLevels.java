package echelon.internal.models.network;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * A base-stock level for each link, or for each of the {@link Week#days} and then each link.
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

  /** 1, unless the levels follow the weekday. */
  private int days() {
    return levels.size() / layout.network.links();
  }

  private Level level(int day, int link) {
    return levels.get(day * layout.network.links() + link);
  }

  Policy policy(int firm) {
    List<Policy> byDay = IntStream.range(0, days()).mapToObj(day -> policy(firm, day)).toList();
    int first = layout.firms[firm].weekday - layout.firms[firm].first;
    return days() == 1
        ? byDay.get(0)
        : (observation, action) -> {
          int today = 0;
          while (today < byDay.size() - 1 && observation[first + today] == 0) {
            today++;
          }
          byDay.get(today).act(observation, action);
        };
  }

  private Policy policy(int firm, int day) {
    List<Level> own =
        layout.network.topology().incoming(firm).mapToObj(link -> level(day, link)).toList();
    return ReorderPolicy.baseStock(
        layout.agents.get(firm),
        layout.stock(firm, own.get(0).onEchelon()),
        own.stream().mapToInt(Level::level).toArray());
  }

  Benchmark benchmark() {
    StringJoiner listed =
        new StringJoiner(", ", ": ", "").setEmptyValue(days() > 1 ? " for each weekday" : "");
    for (int link = 0;
        days() == 1 && link < levels.size() && levels.size() <= NetworkReporting.FEW;
        link++) {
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

  /** Link by link, and within a link by weekday. */
  List<OrderLevel> listed() {
    Topology topology = layout.network.topology();
    List<OrderLevel> listed = new ArrayList<>();
    for (int link = 0; link < layout.network.links(); link++) {
      for (int day = 0; day < days(); day++) {
        Level level = level(day, link);
        listed.add(
            new OrderLevel(
                topology.names().get(topology.buyer(link)),
                topology.name(link, true),
                days() == 1 ? "" : layout.network.week().name(day),
                level.level(),
                layout.stock(topology.buyer(link), level.onEchelon()),
                level.local()));
      }
    }
    return listed;
  }

  ResultTable table() {
    List<String> columns = new ArrayList<>(List.of("firm", "from", "level", "on", "local level"));
    if (days() > 1) {
      columns.add(2, "weekday");
    }
    ResultTable table =
        new ResultTable("baseStockLevels", "Base-stock levels", columns)
            .note(
                "Each period, order the level less the position: stock, plus what is on order, less"
                    + " backlog.");
    for (OrderLevel level : listed()) {
      (days() > 1
              ? table.row(level.firm(), level.from(), level.weekday())
              : table.row(level.firm(), level.from()))
          .count(level.level())
          .text(level.on())
          .count(level.local());
      if (level.on().equals(Layout.NET_POSITION)) {
        table.note(
            "A netPosition is less the known demand that comes before an order could arrive.");
      }
      if (level.on().equals(Layout.ECHELON_POSITION)) {
        table.note(
            "An echelonPosition also counts the stock below the firm, which it works out from the"
                + " demand it is told.");
      }
    }
    return table;
  }
}
