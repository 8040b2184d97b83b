package echelon.internal.report.study;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.report.TableFormats;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markdown in which text stays text. */
final class Markdown {
  private Markdown() {}

  static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]|~]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replaceAll("\\R", " ");
  }

  static String table(ResultTable table) {
    StringBuilder text = new StringBuilder("\n## " + escape(table.title()) + "\n\n");
    text.append(row(table.columns().stream().map(Markdown::escape)));
    text.append(
        row(
            table.rows().get(0).stream()
                .map(cell -> cell instanceof ResultTable.Text ? "---" : "--:")));
    table
        .rows()
        .forEach(
            cells ->
                text.append(row(cells.stream().map(TableFormats::show).map(Markdown::escape))));
    table.notes().forEach(note -> text.append('\n').append(escape(note)).append('\n'));
    return text.toString();
  }

  private static String row(Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
