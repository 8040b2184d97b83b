package echelon.internal.report;

import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.eval.LearningCurve;
import echelon.internal.eval.Replay;
import echelon.internal.eval.Trace;
import echelon.internal.io.Names;
import echelon.internal.report.Plot.Series;
import echelon.internal.report.Plot.Style;
import echelon.internal.sim.Diagram;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.internal.sim.TraceLayout.Column;
import echelon.internal.store.Metrics;
import echelon.internal.store.RunFolder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A replay as one offline page. */
public final class ReplayHtml {
  private ReplayHtml() {}

  public static String of(Replay replay, Optional<RunFolder> run) {
    String measure = Names.of(replay.scoring().measure());
    HtmlPage page = new HtmlPage("Echelon replay").paragraph(ReplayText.title(replay));
    page.table(
        List.of("policy", "total " + measure, "days", "players"),
        replay.traces().stream().map(ReplayHtml::summary).toList());
    ReplayText.warmUpNote(replay).ifPresent(page::paragraph);
    page.paragraph(
        "This is one episode, so either policy may win by chance. For expected values, use"
            + " echelon evaluate.");
    replay.scenario().traceLayout().diagram().ifPresent(diagram -> network(page, diagram, replay));
    for (Chart chart : replay.scenario().traceLayout().charts()) {
      page.heading(chart.title())
          .plots(replay.traces().stream().map(trace -> plot(chart, trace)).toList());
    }
    page.heading("Total " + measure + " so far").plots(List.of(runningTotals(replay)));
    run.filter(folder -> Files.exists(folder.metrics()))
        .ifPresent(
            folder -> page.heading("Learning curve").plots(List.of(learningCurve(replay, folder))));
    for (TraceLayout.PolicyMap layout : replay.scenario().traceLayout().maps()) {
      page.heading("What " + layout.agent() + " orders")
          .paragraph(
              "The mean order over many episodes, by its own opening stock (down) and that of "
                  + layout.other()
                  + " (across). A blank was never visited.")
          .heatMaps(HeatMap.of(replay.orderMaps(layout)));
    }
    for (Trace trace : replay.traces()) {
      page.heading("Day by day: " + trace.name())
          .table(ReplayText.headings(replay), ReplayText.rows(replay, trace));
    }
    return page.toString();
  }

  private static List<String> summary(Trace trace) {
    return List.of(
        trace.name(), Numbers.fixed(trace.total(), 2), "" + trace.days(), trace.detail());
  }

  private static void network(HtmlPage page, Diagram diagram, Replay replay) {
    var picture = new NetworkPicture(diagram, replay.traces(), replay.scoring().warmUp());
    page.heading("The network")
        .network(picture)
        .heading("Bullwhip by stage")
        .paragraph(
            "From the customers up, in this episode after any warm-up. Above 1, orders swing more"
                + " than demand does.")
        .strips(List.of(picture.bullwhip()));
    if (!picture.honesty().isEmpty()) {
      page.heading("What was said against what was true").plots(picture.honesty());
    }
  }

  private static Plot plot(Chart chart, Trace trace) {
    List<Series> series = new ArrayList<>();
    for (Column column : trace.columns()) {
      if (chart.lines().contains(column.key()) || chart.dots().contains(column.key())) {
        Style style = chart.lines().contains(column.key()) ? Style.LINE : Style.DOTS;
        series.add(new Series(column.heading(), style, trace.values(column.key())));
      }
    }
    return Plot.byDay(trace.name(), chart.title(), trace.days(), trace.dates(), series);
  }

  private static Plot runningTotals(Replay replay) {
    int days = replay.traces().stream().mapToInt(Trace::days).max().orElseThrow();
    List<Series> series = new ArrayList<>();
    for (Trace trace : replay.traces()) {
      double[] totals = new double[days];
      Arrays.setAll(totals, day -> day < trace.days() ? trace.total(day) : Double.NaN);
      Arrays.parallelPrefix(totals, Double::sum);
      series.add(new Series(trace.name(), Style.LINE, totals));
    }
    return Plot.byDay(
        "all agents together", "totals", days, replay.traces().get(0).dates(), series);
  }

  private static Plot learningCurve(Replay replay, RunFolder folder) {
    Metrics metrics = Metrics.read(folder.metrics());
    LearningCurve curve = LearningCurve.of(folder, metrics);
    List<Double> days = curve.days();
    List<Series> series = new ArrayList<>();
    series.add(
        new Series("on test episodes, corrected for sampling error", Style.LINE, curve.scores()));
    series.add(new Series("while exploring", Style.LINE, metrics.column(Metrics.TRAINING)));
    Scoring scoring = replay.scoring();
    Map<String, Benchmark> solved = replay.solved();
    solved.forEach((name, one) -> series.add(Series.level(name, scoring.shown(one.total()), days)));
    // The first, nearly random scores would flatten the rest, so the scale leaves them out.
    return new Plot(
        "total " + scoring.describe(), "days trained", "curve", days.size() / 8, days, series);
  }
}
