package echelon.internal.report.study;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.io.Names;
import echelon.internal.report.Numbers;
import echelon.internal.report.TableFormats;
import echelon.internal.study.Analysis;
import echelon.internal.study.Grid;
import echelon.internal.study.Metric;
import echelon.internal.study.Results;
import echelon.internal.study.Statistics;
import echelon.internal.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A study's analysis as sentences and tables, which every format shows. */
final class StudyTables {
  static final String NOISE = "cannot be told from noise";
  static final String NOISE_IF_CORRECTED = NOISE + " after Holm's correction";

  private static final String BOUND_GAP = "learned.bracketGapUpper";
  private static final int MAX_SENTENCES = 12;

  private final Analysis analysis;
  private final Results results;
  private final Study study;
  private final Grid grid;
  final BacktestTables backtests;

  StudyTables(Analysis analysis) {
    this.analysis = analysis;
    results = analysis.results();
    study = results.study();
    grid = study.grid();
    backtests = new BacktestTables(results);
  }

  /** Such as "16 cells x 10 seeds: 160 runs". */
  String size() {
    String size =
        Names.count(grid.size(), "cell") + " x " + Names.count(study.seeds().size(), "seed");
    return results.finished() < study.runs()
        ? size + "; only " + results.finished() + " of " + study.runs() + " runs are finished"
        : size;
  }

  /** The findings in plain words. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>(backtests.sentences());
    analysis.headline().stream()
        .limit(1)
        .forEach(metric -> spread(metric).ifPresent(sentences::add));
    List<Analysis.Comparison> tested =
        analysis.comparisons().stream().filter(one -> one.seeds() > 1).toList();
    List<Analysis.Comparison> real =
        tested.stream().filter(Analysis.Comparison::significant).toList();
    int noise = tested.size() - real.size();
    if (!real.isEmpty()) {
      sentences.add(
          Names.format(
              "Of %s differences from the reference, %s %s significant after Holm's correction, and"
                  + " %s %s.",
              tested.size(), real.size(), real.size() == 1 ? "is" : "are", noise, NOISE));
    } else if (noise > 0) {
      sentences.add(
          "No difference from the reference is significant: all " + noise + " " + NOISE + ".");
    }
    real.stream().limit(MAX_SENTENCES).map(this::sentence).forEach(sentences::add);
    if (real.size() > MAX_SENTENCES) {
      sentences.add("The table of differences has " + (real.size() - MAX_SENTENCES) + " more.");
    }
    if (!analysis.headline().contains("learned.gap")) {
      return sentences;
    }
    String from =
        " Gaps are measured from the optimum or, if it is not known, from the best benchmark.";
    spread("learned.gap").ifPresent(gap -> sentences.add(gap + from));
    boundGap().ifPresent(sentences::add);
    return sentences;
  }

  private Optional<String> boundGap() {
    DoubleSummaryStatistics gaps =
        results
            .cellsWith(BOUND_GAP)
            .mapToDouble(cell -> results.mean(cell, BOUND_GAP))
            .summaryStatistics();
    return Optional.of(
            "The gap to the proven bound on what these firms could reach runs from %s to %s."
                .formatted(Numbers.percent(gaps.getMin(), 2), Numbers.percent(gaps.getMax(), 2)))
        .filter(any -> gaps.getCount() > 0);
  }

  private Optional<String> spread(String metric) {
    List<Analysis.Summary> rising =
        analysis.summaries().stream()
            .filter(summary -> summary.metric().equals(metric))
            .sorted(Comparator.comparingDouble(summary -> summary.mean().value()))
            .toList();
    if (rising.isEmpty()) {
      return Optional.empty();
    }
    boolean total = metric.equals("learned.total");
    String subject =
        total
            ? "the learned policies"
            : metric.equals("learned.gap") ? "the learned policies' gap" : "the metric " + metric;
    String verb = !total ? " is " : results.kind(metric) == Metric.Kind.COST ? " cost " : " earn ";
    Analysis.Summary lowest = rising.get(0);
    Analysis.Summary highest = rising.get(rising.size() - 1);
    String low = subject + verb + show(metric, lowest.mean().value());
    if (rising.size() == 1) {
      return Optional.of(StringUtils.capitalize(low) + ".");
    }
    String high = (total ? "they" : "it") + verb + show(metric, highest.mean().value());
    String text =
        "With %s %s, and with %s %s."
            .formatted(grid.describe(lowest.cell()), low, grid.describe(highest.cell()), high);
    return Optional.of(rising.size() > 2 ? text + " The other cells lie between." : text);
  }

  private String sentence(Analysis.Comparison one) {
    String context = grid.describe(one.cell(), false);
    return (context.isEmpty() ? "" : "With " + context + ": ")
        + "%s is %s +/- %s %s with %s than with %s."
            .formatted(
                one.metric(),
                show(one.metric(), Math.abs(one.difference().value())),
                show(one.metric(), one.difference().margin()),
                verdict(one),
                grid.describe(one.cell(), true),
                grid.describe(grid.referenceOf(one.cell()), true));
  }

  static String verdict(Analysis.Comparison one) {
    if (one.difference().value() == 0 && !(one.difference().margin() > 0)) {
      return "equal";
    }
    if (one.seeds() < 2) {
      return "one seed: not tested";
    }
    String doubt = one.p() < Statistics.LEVEL ? NOISE_IF_CORRECTED : NOISE;
    return one.significant() ? (one.difference().value() > 0 ? "higher" : "lower") : doubt;
  }

  String show(String metric, double value) {
    return TableFormats.show(cell(metric, value));
  }

  private ResultTable.Cell cell(String metric, double value) {
    return results.kind(metric).isShare()
        ? new ResultTable.Share(value)
        : new ResultTable.Amount(value, 3);
  }

  private ResultTable.Line row(ResultTable table, int cell) {
    return table.row().texts(grid.labels(cell));
  }

  private ResultTable.Line add(ResultTable.Line line, String metric, double... values) {
    return results.kind(metric).isShare() ? line.shares(values) : line.amounts(3, values);
  }

  /** The tables for people that have any rows. */
  List<ResultTable> shown() {
    ResultTable each = study.seeds().size() > 1 ? cells() : values();
    return Stream.of(backtests.table(), each, comparisons(), effects(), tallies())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  /** With one seed there are no intervals, so a cell takes one row. */
  private ResultTable values() {
    List<String> metrics = analysis.headline();
    ResultTable table = new ResultTable("values", "Each cell", grid.heading(metrics));
    for (int cell = 0; cell < grid.size(); cell++) {
      ResultTable.Line line = row(table, cell);
      for (String metric : metrics) {
        add(line, metric, results.mean(cell, metric));
      }
    }
    return table;
  }

  ResultTable cells() {
    ResultTable table =
        new ResultTable("cells", "Each cell over its seeds", grid.heading(Grid.CELL_COLUMNS));
    for (Analysis.Summary one : analysis.summaries()) {
      ResultTable.Line line = row(table, one.cell()).text(one.metric()).count(one.seeds());
      add(line, one.metric(), one.mean().value(), one.mean().low(), one.mean().high());
      add(line, one.metric(), one.iqm().value(), one.iqm().low(), one.iqm().high());
    }
    return table.note(
        "low and high are Student's 95% interval; iqm is the interquartile mean, with Yuen's.");
  }

  ResultTable comparisons() {
    String title = "Differences from the reference, paired by seed";
    ResultTable table =
        new ResultTable("comparisons", title, grid.heading(Grid.COMPARISON_COLUMNS));
    for (Analysis.Comparison one : analysis.comparisons()) {
      String against = grid.describe(grid.referenceOf(one.cell()), true);
      ResultTable.Line line = row(table, one.cell()).text(against).text(one.metric());
      Statistics.Figure difference = one.difference();
      add(line, one.metric(), difference.value(), difference.low(), difference.high());
      line.amounts(4, one.p(), one.adjusted()).shares(one.improves()).text(verdict(one));
    }
    return table
        .note(
            "Intervals and p are not corrected for multiple tests, so an interval may exclude 0 by"
                + " chance. pHolm and the verdicts are corrected.")
        .note("improves is the chance that a run of the cell beats one of the reference.");
  }

  ResultTable effects() {
    List<Analysis.Effect> effects = analysis.effects();
    String title = "Main effects" + (effects.isEmpty() ? "" : " on " + effects.get(0).metric());
    ResultTable table = new ResultTable("effects", title, "axis", "level", "mean", "effect");
    for (Analysis.Effect one : effects) {
      ResultTable.Line line = table.row().text(grid.names().get(one.axis()));
      line.text(grid.levels(one.axis()).get(one.level()));
      add(line, one.metric(), one.mean(), one.effect());
    }
    return table.note(
        "A mean is over all the other axes; an effect is its difference from the axis's first"
            + " level.");
  }

  ResultTable tallies() {
    ResultTable table =
        new ResultTable(
            "tallies", "Runs above a value", "metric", "group", "above", "count", "of", "share");
    for (Analysis.Count one : analysis.counts()) {
      ResultTable.Line line =
          add(table.row().text(one.metric()).text(one.group()), one.metric(), one.above());
      line.count(one.count()).count(one.runs()).shares((double) one.count() / one.runs());
    }
    return table;
  }
}
