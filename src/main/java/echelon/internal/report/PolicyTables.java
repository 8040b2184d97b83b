package echelon.internal.report;

import echelon.core.BadInputException;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.io.Csv;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A solved policy's tables, to read or to export. */
public final class PolicyTables {
  private PolicyTables() {}

  /**
   * Each agent's orders over its table's first two axes, with any others fixed as in {@code at}, or
   * at 0.
   */
  public static List<ResultTable> slices(
      List<String> agents, List<DecisionTable> tables, Map<String, Integer> at) {
    Map<String, Axis> fixable = new LinkedHashMap<>();
    tables.forEach(
        table -> table.axes().stream().skip(2).forEach(axis -> fixable.put(axis.name(), axis)));
    at.forEach(
        (name, value) -> {
          Axis axis = fixable.get(name);
          if (axis == null || value < axis.first() || value >= axis.first() + axis.size()) {
            String choices =
                String.join(", ", fixable.values().stream().map(PolicyTables::range).toList());
            throw new BadInputException(
                "%s=%s: the policy has no such slice; %s"
                    .formatted(name, value, choices.isEmpty() ? "it is shown whole" : choices));
          }
        });
    return IntStream.range(0, agents.size())
        .mapToObj(agent -> slice(agents.get(agent), tables.get(agent), at))
        .toList();
  }

  private static String range(Axis axis) {
    return "%s is from %s to %s"
        .formatted(axis.name(), axis.first(), axis.first() + axis.size() - 1);
  }

  private static ResultTable slice(String agent, DecisionTable table, Map<String, Integer> at) {
    List<Axis> axes = table.axes();
    int width = axes.size() > 1 ? axes.get(1).size() : 1;
    int depth = table.orders().length / axes.get(0).size() / width;
    int offset = 0;
    StringBuilder title = new StringBuilder("Orders of " + agent + " by " + axes.get(0).name());
    title.append(axes.size() > 1 ? " (down) and " + axes.get(1).name() + " (across)" : "");
    for (Axis axis : axes.stream().skip(2).toList()) {
      offset = offset * axis.size() + at.getOrDefault(axis.name(), 0) - axis.first();
      title.append(", ").append(axis.name()).append(' ').append(at.getOrDefault(axis.name(), 0));
    }
    List<String> columns = new ArrayList<>(List.of(axes.get(0).name()));
    for (int column = 0; column < width; column++) {
      columns.add(axes.size() > 1 ? String.valueOf(axes.get(1).first() + column) : "order");
    }
    ResultTable slice = new ResultTable(agent, title.toString(), columns);
    for (int row = 0; row < axes.get(0).size(); row++) {
      ResultTable.Line line = slice.row().count((long) axes.get(0).first() + row);
      for (int column = 0; column < width; column++) {
        line.count(table.orders()[(row * width + column) * depth + offset]);
      }
    }
    return slice;
  }

  /**
   * Every entry of every table; a cell is empty where an agent's table does not depend on that
   * column.
   */
  public static String csv(List<String> agents, List<DecisionTable> tables) {
    List<String> names =
        tables.stream().flatMap(table -> table.axes().stream()).map(Axis::name).distinct().toList();
    List<String> header =
        Stream.of(List.of("agent"), names, List.of("order")).flatMap(List::stream).toList();
    Stream<List<String>> rows =
        IntStream.range(0, agents.size())
            .boxed()
            .flatMap(
                agent ->
                    IntStream.range(0, tables.get(agent).orders().length)
                        .mapToObj(
                            entry -> row(agents.get(agent), tables.get(agent), entry, names)));
    return Csv.print(header, rows);
  }

  private static List<String> row(
      String agent, DecisionTable table, int entry, List<String> names) {
    List<String> row = new ArrayList<>(Collections.nCopies(names.size() + 2, ""));
    int[] position = table.position(entry);
    row.set(0, agent);
    for (int axis = 0; axis < position.length; axis++) {
      Axis along = table.axes().get(axis);
      row.set(1 + names.indexOf(along.name()), String.valueOf(along.first() + position[axis]));
    }
    row.set(row.size() - 1, String.valueOf(table.orders()[entry]));
    return row;
  }
}
