package echelon.internal.report;

import echelon.internal.eval.OrderMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A grid of numbers with its row and column labels; NaN leaves a cell blank. */
record HeatMap(
    String title,
    List<Integer> rows,
    List<Integer> columns,
    List<List<Double>> cells,
    double most) {
  private static final int MAX_SIDE = 24;

  /** The maps on common axes and one scale. Stocks are taken in bands if there are many. */
  static List<HeatMap> of(List<OrderMap> maps) {
    List<OrderMap.Cell> visited =
        maps.stream().flatMap(map -> map.orders().keySet().stream()).toList();
    List<Integer> rows = bands(visited.stream().mapToInt(OrderMap.Cell::own).max().orElse(0));
    List<Integer> columns = bands(visited.stream().mapToInt(OrderMap.Cell::other).max().orElse(0));
    double most =
        maps.stream().flatMap(map -> map.orders().values().stream()).reduce(1.0, Math::max);
    List<HeatMap> drawn = new ArrayList<>();
    for (OrderMap map : maps) {
      List<List<Double>> cells = new ArrayList<>();
      for (int row : rows) {
        cells.add(
            columns.stream().map(at -> mean(map, row, width(rows), at, width(columns))).toList());
      }
      drawn.add(new HeatMap(map.policies(), rows, columns, cells, most));
    }
    return drawn;
  }

  private static List<Integer> bands(int highest) {
    int width = highest / MAX_SIDE + 1;
    return IntStream.rangeClosed(0, highest / width).mapToObj(band -> band * width).toList();
  }

  private static int width(List<Integer> bands) {
    return bands.size() > 1 ? bands.get(1) : 1;
  }

  private static double mean(OrderMap map, int row, int height, int column, int width) {
    return map.orders().entrySet().stream()
        .filter(
            entry ->
                entry.getKey().own() / height == row / height
                    && entry.getKey().other() / width == column / width)
        .mapToDouble(Map.Entry::getValue)
        .average()
        .orElse(Double.NaN);
  }
}
