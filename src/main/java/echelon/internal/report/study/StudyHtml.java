package echelon.internal.report.study;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.report.HtmlPage;
import echelon.internal.report.Plot;
import echelon.internal.report.Strip;
import echelon.internal.report.TableFormats;
import echelon.internal.study.Analysis;
import echelon.internal.study.Grid;
import echelon.internal.study.Measures;
import echelon.internal.study.Metric;
import echelon.internal.study.Results;
import echelon.internal.study.Statistics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.collect.Lists;

/** A study as one offline page, findings first. */
final class StudyHtml {
  private static final int MAX_CHARTS = 12;
  private static final int MAX_SERIES = 6;
  private static final int MAX_STRIP_ROWS = 60;
  private static final List<String> VERDICTS =
      List.of(StudyTables.NOISE, "significant", "significant only before Holm's correction");

  private final Analysis analysis;
  private final StudyTables tables;
  private final Results results;
  private final Grid grid;
  private final HtmlPage page;

  StudyHtml(Analysis analysis, StudyTables tables) {
    this.analysis = analysis;
    this.tables = tables;
    results = analysis.results();
    grid = results.study().grid();
    page = new HtmlPage(results.study().title());
  }

  String build() {
    page.paragraph(tables.size() + ".").heading("Findings").list(tables.sentences());
    analysis.notes().forEach(page::paragraph);
    differences();
    curves();
    sweeps();
    firms();
    if (grid.size() <= MAX_STRIP_ROWS) {
      new SpeechCharts(results, this::label).addTo(page);
    }
    for (ResultTable table : tables.shown()) {
      page.heading(table.title()).table(table.columns(), TableFormats.shown(table));
      table.notes().forEach(page::paragraph);
    }
    return page.toString();
  }

  private void differences() {
    List<Strip> strips = new ArrayList<>();
    for (String metric : analysis.headline()) {
      List<Strip.Row> rows =
          analysis.comparisons().stream()
              .filter(one -> one.metric().equals(metric) && one.seeds() > 1)
              .map(this::difference)
              .toList();
      if (!rows.isEmpty() && rows.size() <= MAX_STRIP_ROWS) {
        strips.add(new Strip(metric, VERDICTS, rows));
      }
    }
    if (!strips.isEmpty()) {
      page.heading("Differences from the reference")
          .paragraph(
              "Each dot is a mean difference over paired seeds, and its bar a 95% interval. The"
                  + " vertical line marks 0.")
          .strips(strips);
    }
  }

  private Strip.Row difference(Analysis.Comparison one) {
    Statistics.Figure figure = one.difference();
    int colour = one.significant() ? 1 : one.p() < Statistics.LEVEL ? 2 : 0;
    return new Strip.Row(
        label(one.cell()),
        List.of(new Strip.Mark(figure.low(), figure.high(), colour)),
        figure.value(),
        tables.show(one.metric(), figure.value()));
  }

  private String label(int cell) {
    return grid.names().isEmpty() ? "all runs" : String.join(", ", grid.labels(cell));
  }

  /** Cells go in one chart if they share a reference and were measured on the same days. */
  private void curves() {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int cell = 0; cell < grid.size(); cell++) {
      if (!results.curve(cell).days().isEmpty()) {
        String group = grid.referenceOf(cell) + " " + results.curve(cell).days();
        groups.computeIfAbsent(group, any -> new ArrayList<>()).add(cell);
      }
    }
    List<Plot> plots = new ArrayList<>();
    for (List<Integer> cells : groups.values()) {
      for (List<Integer> some : Lists.partition(cells, MAX_SERIES)) {
        plots.add(curve(some, "curve " + plots.size()));
      }
    }
    if (!plots.isEmpty()) {
      page.heading("Learning curves")
          .paragraph(
              "The team's score on test episodes, corrected for their sampling error: the mean over"
                  + " seeds, in a 95% band. Dashed lines are the benchmarks of each chart's first"
                  + " cell."
                  + (plots.size() > MAX_CHARTS
                      ? " These are the first " + MAX_CHARTS + " of " + plots.size() + " charts."
                      : ""))
          .plots(plots.stream().limit(MAX_CHARTS).toList());
    }
  }

  private Plot curve(List<Integer> cells, String group) {
    int first = cells.get(0);
    List<Double> days = results.curve(first).days();
    List<Plot.Series> series = new ArrayList<>();
    for (int cell : cells) {
      String name = grid.describe(cell, true);
      Results.Curve curve = results.curve(cell);
      series.add(
          new Plot.Series(
              name.isEmpty() ? "learned" : name, Plot.Style.LINE, curve.means(), curve.margins()));
    }
    for (String metric : results.metrics()) {
      double value = results.mean(first, metric);
      if (metric.endsWith(".total")
          && !metric.startsWith("learned.")
          && !metric.startsWith(Measures.BACKTEST)
          && !Double.isNaN(value)) {
        series.add(Plot.Series.level(metric.replace(".total", ""), value, days));
      }
    }
    // The first, nearly random scores would flatten the rest, so the scale leaves them out.
    return new Plot(
        grid.describe(first, false), "days trained", group, days.size() / 3, days, series);
  }

  /** The metrics along the last axis, if its levels are rising numbers. */
  private void sweeps() {
    int axis = grid.names().size() - 1;
    List<String> levels = axis < 0 ? List.of() : grid.levels(axis);
    if (levels.size() < 3
        || grid.size() % levels.size() > 0
        || !levels.stream().allMatch(level -> level.matches("-?[0-9]{1,12}(\\.[0-9]+)?"))) {
      return;
    }
    List<Double> x = levels.stream().map(Double::valueOf).toList();
    if (!x.equals(x.stream().sorted().toList())
        || IntStream.range(0, grid.size())
            .anyMatch(cell -> grid.level(cell, axis) != cell % x.size())) {
      return;
    }
    Map<Metric.Kind, List<String>> kinds =
        analysis.headline().stream()
            .collect(Collectors.groupingBy(results::kind, TreeMap::new, Collectors.toList()));
    List<Plot> plots = new ArrayList<>();
    for (int first = 0; first < grid.size(); first += x.size()) {
      for (Map.Entry<Metric.Kind, List<String>> kind : kinds.entrySet()) {
        List<Plot.Series> series = new ArrayList<>();
        for (String metric : kind.getValue()) {
          IntStream cells = IntStream.range(first, first + x.size());
          double[] means = cells.mapToDouble(cell -> results.mean(cell, metric)).toArray();
          series.add(new Plot.Series(metric, Plot.Style.LINE, means));
        }
        String title = String.join(", ", grid.labels(first).subList(0, axis));
        plots.add(new Plot(title, grid.names().get(axis), kind.getKey().name(), 0, x, series));
      }
    }
    page.heading("Along " + grid.names().get(axis))
        .plots(plots.stream().limit(MAX_CHARTS).toList());
  }

  private void firms() {
    List<Strip> strips = new ArrayList<>();
    for (String agent : results.agents()) {
      String metric = "learned." + agent;
      List<Strip.Row> bars = results.cellsWith(metric).mapToObj(cell -> bar(cell, metric)).toList();
      strips.add(new Strip(agent, List.of(), bars));
    }
    if (!strips.isEmpty() && grid.size() <= MAX_STRIP_ROWS) {
      page.heading("Each firm")
          .paragraph("The mean over seeds of its own score.")
          .strips(strips.stream().limit(MAX_CHARTS).toList());
    }
  }

  private Strip.Row bar(int cell, String metric) {
    double mean = results.mean(cell, metric);
    Strip.Mark bar = new Strip.Mark(Math.min(0, mean), Math.max(0, mean), 1);
    return new Strip.Row(label(cell), List.of(bar), Double.NaN, tables.show(metric, mean));
  }
}
