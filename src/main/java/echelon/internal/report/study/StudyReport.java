package echelon.internal.report.study;

import com.google.gson.JsonObject;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Csv;
import echelon.internal.json.Node;
import echelon.internal.json.RecordWriter;
import echelon.internal.report.TableFormats;
import echelon.internal.study.Analysis;
import echelon.internal.study.Grid;
import echelon.internal.study.Results;
import echelon.internal.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's results in every format. None holds a time or a path, so they can be compared. */
public final class StudyReport {
  public static final String HTML = "report.html";
  public static final List<String> FILES =
      List.of(
          "runs.csv",
          "cells.csv",
          "comparisons.csv",
          "results.json",
          "results.md",
          HTML,
          "backtests.csv",
          "levels.csv");

  private static final int VERSION = 1;

  private final Analysis analysis;
  private final Results results;
  private final Study study;
  private final StudyTables tables;

  public StudyReport(Analysis analysis) {
    this.analysis = analysis;
    results = analysis.results();
    study = results.study();
    tables = new StudyTables(analysis);
  }

  public void write(Path folder) {
    List<Supplier<String>> contents =
        List.of(
            this::runs,
            () -> TableFormats.csv(tables.cells()),
            () -> TableFormats.csv(tables.comparisons()),
            this::json,
            this::markdown,
            () -> new StudyHtml(analysis, tables).build(),
            () -> TableFormats.csv(tables.backtests.table()),
            () -> TableFormats.csv(tables.backtests.levels()));
    for (int i = 0; i < FILES.size() - (study.backtests() ? 0 : 2); i++) {
      AtomicFiles.write(folder.resolve(FILES.get(i)), contents.get(i).get());
    }
  }

  private List<String> remarks() {
    return Stream.concat(tables.sentences().stream(), analysis.notes().stream()).toList();
  }

  public String text() {
    String remarks = remarks().stream().map(line -> line + "\n").collect(Collectors.joining());
    return "%s: %s\n\n%s\n%s"
        .formatted(study.title(), tables.size(), remarks, TableFormats.text(tables.shown()));
  }

  private String markdown() {
    StringBuilder text =
        new StringBuilder("# " + Markdown.escape(study.title()) + "\n\n" + tables.size() + ".\n\n");
    remarks().forEach(line -> text.append("- " + Markdown.escape(line) + "\n"));
    tables.shown().forEach(table -> text.append(Markdown.table(table)));
    return text.toString();
  }

  /** One row for each number of each run. */
  private String runs() {
    List<String> header = study.grid().heading(Grid.RUN_COLUMNS);
    return Csv.print(header, IntStream.range(0, study.runs()).boxed().flatMap(this::rows));
  }

  private Stream<List<String>> rows(int run) {
    List<String> opening = new ArrayList<>(study.grid().labels(study.cell(run)));
    opening.addAll(List.of(String.valueOf(study.seed(run)), "runs/" + results.folder(run)));
    return results.metrics().stream()
        .filter(metric -> !Double.isNaN(results.value(run, metric)))
        .map(metric -> Stream.of(metric, Csv.number(results.value(run, metric))))
        .map(figure -> Stream.concat(opening.stream(), figure).toList());
  }

  public String json() {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("title", study.title());
    json.addProperty("runs", study.runs());
    json.addProperty("finished", results.finished());
    json.add("madeBy", RecordWriter.write(results.makers()));
    json.add("findings", RecordWriter.write(tables.sentences()));
    json.add("notes", RecordWriter.write(analysis.notes()));
    List<ResultTable> all =
        new ArrayList<>(
            List.of(tables.cells(), tables.comparisons(), tables.effects(), tables.tallies()));
    if (study.backtests()) {
      all.addAll(List.of(tables.backtests.table(), tables.backtests.levels()));
    }
    all.forEach(table -> json.add(table.key(), TableFormats.rows(table)));
    json.add("study", study.toJson());
    return Node.print(json);
  }
}
