package echelon.internal.report;

import com.google.gson.JsonObject;
import echelon.core.Scoring;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.data.Panel;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Evaluation.Row;
import echelon.internal.io.Names;
import echelon.internal.json.RecordWriter;
import echelon.internal.play.Estimate;
import echelon.internal.scenario.HistoryBacktest;
import echelon.internal.scenario.Scenario;
import echelon.spi.Indicator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A scoreboard for programs. docs/commands.md lists its fields, which are promised to stay. */
public final class ScoreboardJson {
  /** Its component names are JSON keys. */
  private record Total(double total, double stderr) {}

  /** Its component names are JSON keys. */
  private record Dates(String from, String to, int periods, boolean heldOut, int series) {
    static Dates of(HistoryBacktest played) {
      Panel panel = played.panel();
      return new Dates(
          panel.label(played.windows().from()),
          panel.label(played.windows().end() - 1),
          played.periods(),
          played.isHeldOut(),
          played.episodes());
    }
  }

  private ScoreboardJson() {}

  public static JsonObject of(Evaluation board, List<ResultTable> findings) {
    Scenario scenario = board.scenario();
    JsonObject json = new JsonObject();
    json.addProperty("model", scenario.model().name());
    json.addProperty("measure", Names.of(scenario.scoring().measure()));
    json.addProperty("per", Names.of(scenario.scoring().per()));
    JsonObject policies = new JsonObject();
    board.rows().forEach(row -> policies.add(row.name(), row(board, row)));
    json.add("policies", policies);
    json.addProperty("gapFrom", board.reference().map(Row::name).orElse(null));
    board.bounded().ifPresent(row -> json.addProperty("bracketFrom", row.name()));
    json.addProperty("episodes", board.episodes());
    json.addProperty("seed", board.seed());
    board.history().ifPresent(played -> json.add("dates", RecordWriter.of(Dates.of(played))));
    json.add("notes", RecordWriter.write(board.notes()));
    if (!findings.isEmpty()) {
      json.add("findings", TableFormats.json(findings));
    }
    return json;
  }

  private static JsonObject row(Evaluation board, Row row) {
    Scoring scoring = board.scenario().scoring();
    List<String> names = board.scenario().agentNames();
    JsonObject json = new JsonObject();
    json.addProperty("method", Names.of(row.result().method()));
    json.add("total", RecordWriter.write(scoring.shown(row.total())));
    row.estimate().ifPresent(estimate -> json.add("stderr", RecordWriter.write(estimate.stderr())));
    json.add("gap", RecordWriter.write(board.gap(row)));
    Optional<Estimate> cost = board.controllable(row);
    if (cost.isPresent()) {
      JsonObject part = RecordWriter.of(new Total(cost.get().mean(), cost.get().stderr()));
      part.add(
          "gap",
          RecordWriter.write(board.controllableGap(row).map(Estimate::mean).orElse(Double.NaN)));
      json.add("controllableCost", part);
    }
    json.add("agents", byName(names, agent -> scoring.shown(row.result().rewards().get(agent))));
    json.addProperty("detail", row.result().detail());
    Optional<JsonObject> interval = row.result().interval().map(RecordWriter::of);
    if (row.result().method() == Method.BOUNDED) {
      interval.orElseThrow().asMap().forEach(json::add);
    } else {
      interval.ifPresent(bounds -> json.add("discounted", bounds));
    }
    Optional<Double> bound = row.result().bound().map(Bound::reward).map(scoring::shown);
    bound.ifPresent(limit -> json.add(Bound.key(scoring), RecordWriter.write(limit)));
    if (row.name().equals(Evaluation.LEARNED)) {
      board.learnedBoundGaps().ifPresent(gaps -> json.add("bracketGap", RecordWriter.of(gaps)));
      board.gainsBySeries().stream()
          .mapToInt(gain -> gain > 0 ? 1 : 0)
          .average()
          .ifPresent(share -> json.addProperty("seriesWon", share));
    }
    if (!row.result().figures().isEmpty()) {
      json.add("figures", byKey(row.result().figures()));
    }
    if (row.simulation().isPresent()) {
      Evaluation.Simulation simulation = row.simulation().get();
      if (row.result().method() == Method.SIMULATED) {
        List<Estimate> agents = simulation.sample().agents();
        json.add("agentStderr", byName(names, agent -> agents.get(agent).stderr()));
      } else {
        json.add("simulated", estimate(simulation.sample().total(), scoring));
      }
      String key =
          board.row(Evaluation.LEARNED).isPresent() ? "learnedLessThis" : "referenceLessThis";
      board.difference(row).ifPresent(paired -> json.add(key, estimate(paired, scoring)));
      json.add("indicators", byKey(simulation.indicators()));
    }
    return json;
  }

  private static JsonObject byKey(List<Indicator> indicators) {
    return byName(indicators.stream().map(Indicator::key).toList(), i -> indicators.get(i).value());
  }

  static JsonObject estimate(Estimate estimate, Scoring scoring) {
    return RecordWriter.of(new Total(scoring.shown(estimate.mean()), estimate.stderr()));
  }

  private static JsonObject byName(List<String> names, IntToDoubleFunction values) {
    JsonObject json = new JsonObject();
    for (int i = 0; i < names.size(); i++) {
      json.add(names.get(i), RecordWriter.write(values.applyAsDouble(i)));
    }
    return json;
  }
}
