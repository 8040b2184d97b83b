package echelon.internal.study;

import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Reliance;
import echelon.internal.play.Estimate;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Interval;
import echelon.internal.store.PolicyMapping;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Turns scoreboards and tables into named numbers. One that is undefined is left out. */
public final class Measures {
  /** What the names of figures on the held-out periods start with. */
  public static final String BACKTEST = "backtest.";

  public static final String BACKTEST_PERIODS = BACKTEST + "periods";
  private static final String CONTROLLABLE = "controllableCost";
  private static final String CONTROLLABLE_GAP = "controllableGap";
  private static final String GAP_TO_FOUND = "learned.bracketGapLower";
  private static final String GAP_TO_BOUND = "learned.bracketGapUpper";

  private final Map<String, Metric> metrics = new LinkedHashMap<>();

  List<Metric> list() {
    return List.copyOf(metrics.values());
  }

  void add(String name, Metric.Kind kind, double value) {
    if (Double.isFinite(value)) {
      metrics.putIfAbsent(name, new Metric(name, kind, value));
    }
  }

  /**
   * As {@code POLICY.total}, {@code POLICY.AGENT}, {@code POLICY.gap} and {@code POLICY.FIGURE}.
   */
  Measures add(Evaluation board) {
    Scoring scoring = board.scenario().scoring();
    Metric.Kind kind =
        scoring.measure() == Scoring.Measure.COST ? Metric.Kind.COST : Metric.Kind.REWARD;
    List<String> agents = board.scenario().agentNames();
    Interval none = new Interval(Double.NaN, Double.NaN);
    for (Evaluation.Row row : board.rows()) {
      if (row.name().equals(PolicyMapping.RANDOM)) {
        continue;
      }
      String prefix = row.name() + ".";
      Benchmark result = row.result();
      add(prefix + "total", kind, scoring.shown(row.total()));
      for (int agent = 0; agent < agents.size(); agent++) {
        add(prefix + agents.get(agent), kind, scoring.shown(result.rewards().get(agent)));
      }
      add(prefix + "gap", Metric.Kind.GAP, board.gap(row));
      add(prefix + CONTROLLABLE, Metric.Kind.COST, mean(board.controllable(row)));
      add(prefix + CONTROLLABLE_GAP, Metric.Kind.GAP, mean(board.controllableGap(row)));
      add(prefix + "lower", Metric.Kind.AMOUNT, result.interval().orElse(none).lower());
      add(prefix + "upper", Metric.Kind.AMOUNT, result.interval().orElse(none).upper());
      double bound = result.bound().map(Bound::reward).orElse(Double.NaN);
      add(prefix + Bound.key(scoring), kind, scoring.shown(bound));
      for (Indicator figure : row.figures().toList()) {
        Metric.Kind unit = figure.isShare() ? Metric.Kind.SHARE : Metric.Kind.AMOUNT;
        add(prefix + figure.key(), unit, figure.value());
      }
    }
    add(GAP_TO_FOUND, Metric.Kind.GAP, board.learnedBoundGaps().orElse(none).lower());
    add(GAP_TO_BOUND, Metric.Kind.GAP, board.learnedBoundGaps().orElse(none).upper());
    return this;
  }

  private static double mean(Optional<Estimate> estimate) {
    return estimate.map(Estimate::mean).orElse(Double.NaN);
  }

  /** As {@code backtest.POLICY.total} and {@code backtest.POLICY.FIGURE}. */
  void addBacktest(Evaluation board, int periods) {
    add(BACKTEST_PERIODS, Metric.Kind.AMOUNT, periods);
    for (Metric metric : new Measures().add(board).list()) {
      add(BACKTEST + metric.name(), metric.kind(), metric.value());
    }
  }

  /** What {@link #add(Evaluation)} may give for a policy, apart from its solver's figures. */
  static List<String> names(Scenario scenario, String policy) {
    return Stream.of(
            Stream.of("total", "gap", "lower", "upper", Bound.key(scenario.scoring())),
            Stream.of(CONTROLLABLE, CONTROLLABLE_GAP).filter(any -> scenario.margin().isPresent()),
            scenario.agentNames().stream(),
            Reliance.keys(scenario),
            scenario.problem().newIndicators().result().stream().map(Indicator::key))
        .flatMap(keys -> keys.map(key -> policy + "." + key))
        .toList();
  }

  static List<String> learnedNames(Scenario scenario, boolean deviation) {
    List<String> names = new ArrayList<>(names(scenario, Evaluation.LEARNED));
    names.addAll(names(scenario, Evaluation.CALIBRATED));
    names.addAll(List.of(GAP_TO_FOUND, GAP_TO_BOUND));
    scenario.agentNames().stream()
        .filter(any -> deviation)
        .map(Measures::deviationGain)
        .forEach(names::add);
    return names;
  }

  static String deviationGain(String agent) {
    return Evaluation.LEARNED + "." + agent + ".deviationGain";
  }

  /** As {@code ROW.COLUMN}. A row without keys is named by its table's key. */
  Measures add(List<ResultTable> tables) {
    for (ResultTable table : tables) {
      for (List<ResultTable.Cell> row : table.rows()) {
        StringJoiner prefix = new StringJoiner(" ", "", ".").setEmptyValue(table.key() + ".");
        for (int column = 0; column < row.size(); column++) {
          if (row.get(column) instanceof ResultTable.Text text && text.isKey()) {
            prefix.add(text.text());
          } else if (row.get(column) instanceof ResultTable.Amount amount) {
            add(prefix + table.columns().get(column), Metric.Kind.AMOUNT, amount.value());
          } else if (row.get(column) instanceof ResultTable.Share share) {
            add(prefix + table.columns().get(column), Metric.Kind.SHARE, share.value());
          }
        }
      }
    }
    return this;
  }
}
