package echelon.internal.report.study;

import echelon.internal.report.HtmlPage;
import echelon.internal.report.Numbers;
import echelon.internal.report.Plot;
import echelon.internal.report.Strip;
import echelon.internal.sim.Honesty;
import echelon.internal.study.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** A study's charts of what senders said, for each channel that has such figures. */
record SpeechCharts(Results results, IntFunction<String> labels) {
  private static final int MAX_CHARTS = 24;
  private static final List<String> SHARES = List.of("silent", "truthful", "lying");
  private static final List<String> LEGEND = List.of("silence", "truth", "lies");
  private static final Pattern CHANNEL = Pattern.compile("(learned\\.\\S*)[sS]ilent");

  /** How the metrics of each channel start. A model with a single one does not name it. */
  private List<String> channels() {
    return results.metrics().stream()
        .map(CHANNEL::matcher)
        .filter(Matcher::matches)
        .map(match -> match.group(1))
        .toList();
  }

  private static String metric(String channel, String figure) {
    return channel + (channel.endsWith(".") ? figure : StringUtils.capitalize(figure));
  }

  private static String title(String channel) {
    return channel.endsWith(".") ? "the factory" : channel.substring(channel.indexOf('.') + 1);
  }

  void addTo(HtmlPage page) {
    List<Strip> strips = new ArrayList<>();
    List<Plot> plots = new ArrayList<>();
    for (String channel : channels()) {
      IntStream cells = results.cellsWith(metric(channel, SHARES.get(0)));
      List<Strip.Row> rows = cells.mapToObj(cell -> shares(channel, cell)).toList();
      strips.add(new Strip(title(channel) + ", share of days", LEGEND, rows));
      results.cellsWith(metric(channel, "bias")).forEach(cell -> plots.add(claims(channel, cell)));
    }
    plots.removeIf(plot -> plot.x().isEmpty());
    if (!strips.isEmpty()) {
      page.heading("What was said").strips(strips);
    }
    if (!plots.isEmpty()) {
      page.heading("What was said against what was true")
          .paragraph("The mean message, over all seeds.")
          .plots(plots.stream().limit(MAX_CHARTS).toList());
    }
  }

  private Strip.Row shares(String channel, int cell) {
    List<Strip.Mark> marks = new ArrayList<>();
    StringJoiner text = new StringJoiner(" / ", "", "%");
    double from = 0;
    for (String figure : SHARES) {
      double share = results.mean(cell, metric(channel, figure));
      marks.add(new Strip.Mark(from, from + share, marks.size()));
      text.add(Numbers.fixed(100 * share, 0));
      from += share;
    }
    return new Strip.Row(labels.apply(cell), marks, Double.NaN, text.toString());
  }

  private Plot claims(String channel, int cell) {
    Map<Double, Double> said = new TreeMap<>();
    for (int point = 0; point < Honesty.POINTS; point++) {
      said.put(
          results.mean(cell, metric(channel, "true" + point)),
          results.mean(cell, metric(channel, "said" + point)));
    }
    said.remove(Double.NaN);
    return Plot.ofClaims(
        title(channel) + ": " + labels.apply(cell),
        List.copyOf(said.keySet()),
        List.copyOf(said.values()));
  }
}
