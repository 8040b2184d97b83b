package echelon.internal.report;

import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Evaluation.Row;
import echelon.internal.io.Names;
import echelon.internal.play.Estimate;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Interval;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scoreboard for the terminal. */
public record ScoreboardText(Evaluation board, Scoring scoring) {
  /** With more agents than this, only the JSON has each one's part. */
  private static final int MAX_AGENTS = 10;

  private static final int LEGEND_WIDTH = 110;

  public static String of(Evaluation board, boolean withIndicators, List<ResultTable> findings) {
    ScoreboardText text = new ScoreboardText(board, board.scenario().scoring());
    return text.summary()
        + (withIndicators ? "\n" + text.indicators() : "")
        + (findings.isEmpty() ? "" : "\n" + TableFormats.text(findings));
  }

  /** The values, what each row is, and any notes. */
  private String summary() {
    Scenario scenario = board.scenario();
    StringBuilder text = new StringBuilder(scenario.title() + "\n\n");
    List<String> heading = new ArrayList<>(List.of(scoring.describe()));
    heading.addAll(shown(scenario.agentNames()));
    heading.addAll(List.of("total", "95% CI", "gap", "method"));
    TextTable table = new TextTable().add(heading).setLeft(heading.size() - 1);
    TextTable legend = new TextTable().setLeft(1);
    for (Row row : board.rows()) {
      table.add(cells(row));
      List<String> lines =
          row.result().detail().length() > LEGEND_WIDTH
              ? List.of(row.result().detail().split("(?<=;) "))
              : List.of(row.result().detail());
      for (int i = 0; i < lines.size(); i++) {
        legend.add(List.of(i == 0 ? row.name() : "", lines.get(i)));
      }
      row.result().interval().ifPresent(bounds -> legend.add(List.of("", bounds(row, bounds))));
      row.result().bound().ifPresent(limit -> legend.add(List.of("", limit(limit))));
    }
    text.append(table).append('\n').append(legend).append('\n');
    text.append(board.reference().map(this::verdict).orElse(""));
    board.learnedBoundGaps().map(this::boundVerdict).ifPresent(text::append);
    board.row(Evaluation.LEARNED).flatMap(this::controllableVerdict).ifPresent(text::append);
    board
        .row(Evaluation.CALIBRATED)
        .flatMap(board::difference)
        .map(this::added)
        .ifPresent(text::append);
    text.append(seriesWon());
    if (board.history().isEmpty()) {
      String episodes = Names.count(board.episodes(), "episode");
      text.append(
          "Simulated values are means of %s (seed %s).\n".formatted(episodes, board.seed()));
    }
    board.notes().forEach(note -> text.append(note).append('\n'));
    return text.toString();
  }

  private String seriesWon() {
    List<Double> gains = board.gainsBySeries();
    long won = gains.stream().filter(gain -> gain > 0).count();
    long lost = gains.stream().filter(gain -> gain < 0).count();
    return gains.size() < 2
        ? ""
        : Names.format(
            "They beat %s in %,d of %,d series (%s), and lose in %,d.\n",
            board.reference().orElseThrow().name(),
            won,
            gains.size(),
            Numbers.percent((double) won / gains.size(), 0),
            lost);
  }

  private static <T> List<T> shown(List<T> perAgent) {
    return perAgent.size() > MAX_AGENTS ? List.of() : perAgent;
  }

  private String bounds(Row row, Interval bounds) {
    String subject =
        row.result().method() == Method.BOUNDED
            ? "the optimum"
            : "among such prescriptions, the best discounted " + Names.of(scoring.measure());
    return subject
        + " lies between "
        + Numbers.range(bounds, 3)
        + row.result().figures().stream()
            .map(figure -> "; " + figure.label() + " " + show(figure))
            .collect(Collectors.joining());
  }

  private String limit(Bound limit) {
    return "proven: no %s %s than %s"
        .formatted(
            limit.policies(),
            scoring.measure() == Scoring.Measure.COST ? "costs less" : "earns more",
            Numbers.fixed(scoring.shown(limit.reward()), 3));
  }

  private Optional<String> controllableVerdict(Row learned) {
    return board
        .controllableGap(learned)
        .map(
            gap -> {
              Row reference = board.reference().orElseThrow();
              return "In the cost that a policy can influence (%s), it is %s%s: %s against %s.\n"
                  .formatted(
                      scoring.measure() == Scoring.Measure.COST
                          ? "all but the price of the goods demanded"
                          : "the margin on all demand, less the profit",
                      Numbers.percent(gap.mean(), 2),
                      Double.isNaN(gap.margin()) ? "" : " +/- " + Numbers.percent(gap.margin(), 2),
                      Numbers.fixed(board.controllable(learned).orElseThrow().mean(), 3),
                      Numbers.fixed(board.controllable(reference).orElseThrow().mean(), 3));
            });
  }

  private String added(Estimate gain) {
    boolean cost = scoring.measure() == Scoring.Measure.COST;
    return "The networks %s %s%s %s than %s, the rule from which they started%s.\n"
        .formatted(
            cost ? "cost" : "earn",
            Numbers.fixed(Math.abs(gain.mean()), 3),
            Double.isNaN(gain.margin()) ? "" : " +/- " + Numbers.fixed(gain.margin(), 3),
            scoring.shown(gain.mean()) > 0 ? "more" : "less",
            Evaluation.CALIBRATED,
            Math.abs(gain.mean()) <= gain.margin()
                ? ", so learning added nothing measurable"
                : gain.mean() < 0 ? ", so learning made the total worse" : "");
  }

  private String boundVerdict(Interval gaps) {
    return "Their gap is %s to %s, and %s to its proven bound.\n"
        .formatted(
            Numbers.percent(gaps.lower(), 2),
            board.bounded().orElseThrow().name(),
            Numbers.percent(gaps.upper(), 2));
  }

  private List<String> cells(Row row) {
    List<String> cells = new ArrayList<>(List.of(row.name()));
    shown(row.result().rewards())
        .forEach(value -> cells.add(Numbers.fixed(scoring.shown(value), 3)));
    cells.add(Numbers.fixed(scoring.shown(row.total()), 3));
    cells.add(row.estimate().map(Numbers::margin).orElse(""));
    cells.add(Numbers.percent(board.gap(row), 1));
    cells.add(Names.of(row.result().method()));
    return cells;
  }

  private String verdict(Row reference) {
    String name = reference.name();
    String text = "";
    if (!name.equals(Benchmark.TEAM_OPTIMUM)) {
      text = "No optimum is known, so gaps are from " + name + ", the best benchmark listed.\n";
    } else if (reference.result().method() == Method.BOUNDED) {
      text = "No optimum is known, so gaps are from its bound, and overstate the true ones.\n";
    }
    Optional<Row> learned =
        board.row(Evaluation.LEARNED).filter(row -> Double.isFinite(board.gap(row)));
    if (learned.isEmpty()) {
      return text;
    }
    // Against a simulated reference, the paired difference carries the uncertainty.
    Optional<Estimate> paired = reference.estimate().flatMap(any -> board.difference(reference));
    double margin =
        paired.or(learned.get()::estimate).orElseThrow().margin() / Math.abs(reference.total());
    String gap =
        Numbers.percent(board.gap(learned.get()), 2)
            + (Double.isNaN(margin) ? "" : " +/- " + Numbers.percent(margin, 2));
    return text + "The learned policies' gap to " + name + " is " + gap + ".\n";
  }

  /** The indicators of the rows that were simulated, and the subject's difference from each. */
  private String indicators() {
    List<Row> rows = board.rows().stream().filter(row -> row.simulation().isPresent()).toList();
    TextTable table = new TextTable();
    BiConsumer<String, Function<Row, String>> line =
        (label, cell) ->
            table.add(Stream.concat(Stream.of(label), rows.stream().map(cell)).toList());
    Function<Estimate, String> mean = estimate -> Numbers.fixed(scoring.shown(estimate.mean()), 3);
    line.accept("on the same episodes", Row::name);
    line.accept(
        "total " + Names.of(scoring.measure()),
        row -> mean.apply(row.simulation().orElseThrow().sample().total()));
    if (board.subject().isPresent()) {
      String subject = board.subject().get().name();
      line.accept(subject + " less this", row -> board.difference(row).map(mean).orElse(""));
      line.accept("  95% CI, paired", row -> board.difference(row).map(Numbers::margin).orElse(""));
    }
    Function<Row, List<Indicator>> figures = row -> row.simulation().orElseThrow().indicators();
    List<Indicator> first = figures.apply(rows.get(0));
    for (int i = 0; i < first.size(); i++) {
      int index = i;
      if (!first.get(i).label().isEmpty()) {
        line.accept(
            first.get(i).label(),
            row -> index < figures.apply(row).size() ? show(figures.apply(row).get(index)) : "");
      }
    }
    return table.toString();
  }

  private static String show(Indicator indicator) {
    return indicator.isShare()
        ? Numbers.percent(indicator.value(), 2)
        : Numbers.fixed(indicator.value(), 3);
  }
}
