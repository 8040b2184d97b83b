package echelon;

import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.eval.Evaluation;
import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.play.Estimate;
import echelon.internal.report.ScoreboardJson;
import echelon.internal.report.ScoreboardText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Policies side by side, as the command line prints them. {@link #toString} gives that text. */
public final class Scoreboard {
  private final Evaluation board;
  private final List<ResultTable> findings;

  /**
   * One policy for each agent, with rewards or costs as {@link #scoring()} says.
   *
   * @param method {@code exact}, {@code best-found}, {@code bounded} or {@code simulated}
   * @param score its standard error is 0 unless it was simulated
   * @param gap the shortfall from the optimum, or else from the best benchmark, as a share of it;
   *     NaN if there is neither
   * @param bound a proven limit on the score of all policies of its kind
   * @param figures the solver's figures, and the operating figures if it was simulated, by key
   */
  public record Row(
      String name,
      String method,
      String detail,
      Score score,
      double gap,
      OptionalDouble bound,
      Map<String, Double> figures) {}

  Scoreboard(Evaluation board, List<ResultTable> findings) {
    this.board = board;
    this.findings = findings;
  }

  public Scoring scoring() {
    return board.scenario().scoring();
  }

  /**
   * The benchmarks, then a run's {@code calibrated}, {@code learned} if any policies were given,
   * and {@code random}.
   */
  public List<Row> rows() {
    return board.rows().stream().map(this::shown).toList();
  }

  public Optional<Row> row(String name) {
    return board.row(name).map(this::shown);
  }

  /** Which benchmarks are missing and why, and any warnings. */
  public List<String> notes() {
    return board.notes();
  }

  /** The object that the command line prints as JSON. */
  public String toJson() {
    return Node.print(ScoreboardJson.of(board, findings));
  }

  @Override
  public String toString() {
    return ScoreboardText.of(board, board.subject().isPresent(), findings);
  }

  private Row shown(Evaluation.Row row) {
    Benchmark result = row.result();
    Scoring scoring = scoring();
    double stderr = row.estimate().map(Estimate::stderr).orElse(0.0);
    List<Double> agents = result.rewards().stream().map(scoring::shown).toList();
    Map<String, Double> figures = new LinkedHashMap<>();
    row.figures().forEach(figure -> figures.putIfAbsent(figure.key(), figure.value()));
    return new Row(
        row.name(),
        Names.of(result.method()),
        result.detail(),
        new Score(scoring.shown(row.total()), stderr, agents),
        board.gap(row),
        result.bound().stream().mapToDouble(bound -> scoring.shown(bound.reward())).findAny(),
        Collections.unmodifiableMap(figures));
  }
}
