package echelon.internal.report.study;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.eval.Evaluation;
import echelon.internal.play.Estimate;
import echelon.internal.report.Numbers;
import echelon.internal.sim.BaseStock;
import echelon.internal.study.Grid;
import echelon.internal.study.Measures;
import echelon.internal.study.Metric;
import echelon.internal.study.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The learned policies against base-stock on the held-out periods, cell by cell and over a
 * catalogue.
 */
record BacktestTables(Results results) {
  private static final String LEARNED = Measures.BACKTEST + Evaluation.LEARNED + ".total";

  private Grid grid() {
    return results.study().grid();
  }

  private static String metric(String rule) {
    return Measures.BACKTEST + rule + ".total";
  }

  private List<String> rules() {
    return Stream.of(Benchmark.FORECAST_BASE_STOCK, BaseStock.NAME, "steady-" + BaseStock.NAME)
        .filter(rule -> results.metrics().contains(metric(rule)))
        .toList();
  }

  /** The cells that are finished, grouped by their levels of the axes that are no catalogue's. */
  private Collection<List<Integer>> catalogues() {
    return results
        .cellsWith(LEARNED)
        .boxed()
        .collect(Collectors.groupingBy(this::totalLabels, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private List<String> totalLabels(int cell) {
    return IntStream.range(0, grid().names().size())
        .mapToObj(axis -> grid().picks(axis) ? "(total)" : grid().labels(cell).get(axis))
        .toList();
  }

  private double sum(List<Integer> cells, String metric) {
    return cells.stream().mapToDouble(cell -> results.mean(cell, metric)).sum();
  }

  /** By how much the learned policies do better than a rule. */
  private double gain(List<Integer> cells, String rule) {
    return (sum(cells, LEARNED) - sum(cells, metric(rule)))
        * (results.kind(LEARNED) == Metric.Kind.COST ? -1 : 1);
  }

  ResultTable table() {
    List<String> columns = new ArrayList<>(grid().heading(List.of("periods", Evaluation.LEARNED)));
    rules().forEach(rule -> columns.addAll(List.of(rule, "gain over " + rule)));
    String measure = results.kind(LEARNED) == Metric.Kind.COST ? "Cost" : "Reward";
    ResultTable table = new ResultTable("backtests", measure + " on the held-out periods", columns);
    for (List<Integer> cells : catalogues()) {
      cells.forEach(cell -> row(table, grid().labels(cell), List.of(cell)));
      if (cells.size() > 1) {
        row(table, totalLabels(cells.get(0)), cells);
      }
    }
    return table.note(
        "A gain is the share by which the learned policies did better. The periods are those"
            + " scored, after any warm-up.");
  }

  private void row(ResultTable table, List<String> labels, List<Integer> cells) {
    ResultTable.Line line = table.row().texts(labels);
    line.amounts(0, sum(cells, Measures.BACKTEST_PERIODS)).amounts(3, sum(cells, LEARNED));
    for (String rule : rules()) {
      line.amounts(3, sum(cells, metric(rule)))
          .shares(gain(cells, rule) / Math.abs(sum(cells, metric(rule))));
    }
  }

  /** The interval treats the items as independent, each with one history. */
  List<String> sentences() {
    return catalogues().stream()
        .filter(cells -> cells.size() > 1)
        .flatMap(cells -> rules().stream().map(rule -> sentence(cells, rule)))
        .toList();
  }

  private String sentence(List<Integer> cells, String rule) {
    String context = grid().describe(cells.get(0), true);
    double[] gains = cells.stream().mapToDouble(cell -> gain(List.of(cell), rule)).toArray();
    double size = Math.abs(sum(cells, metric(rule))) / gains.length;
    Estimate gain = Estimate.of(gains);
    return "%sOn the held-out periods, the learned policies do %s %s than %s in total (+/- %s%s). They are ahead in %s of %s."
        .formatted(
            context.isEmpty() ? "" : context + ": ",
            Numbers.percent(Math.abs(gain.mean()) / size, 1),
            gain.mean() < 0 ? "worse" : "better",
            rule,
            Numbers.percent(gain.margin() / size, 1),
            Math.abs(gain.mean()) > gain.margin() ? "" : ", which " + StudyTables.NOISE,
            Arrays.stream(gains).filter(one -> one > 0).count(),
            gains.length);
  }

  ResultTable levels() {
    List<String> columns = grid().heading(List.of("firm", "from", "weekday", "level", "on"));
    ResultTable table = new ResultTable("levels", "Base-stock levels", columns);
    for (int cell = 0; cell < grid().size(); cell++) {
      for (OrderLevel level : results.levels(cell)) {
        ResultTable.Line line = table.row().texts(grid().labels(cell)).text(level.firm());
        line.text(level.from()).text(level.weekday()).count(level.level()).text(level.on());
      }
    }
    return table;
  }
}
