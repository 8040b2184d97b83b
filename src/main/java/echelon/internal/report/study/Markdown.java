package echelon.internal.report.study;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.report.TableFormats;
import java.util.List;
import java.util.stream.Collectors;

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
    text.append(row(table.columns()));
    List<ResultTable.Cell> first = table.rows().get(0);
    text.append(
        row(first.stream().map(cell -> cell instanceof ResultTable.Text ? "---" : "--:").toList()));
    TableFormats.shown(table).forEach(cells -> text.append(row(cells)));
    table.notes().forEach(note -> text.append('\n').append(escape(note)).append('\n'));
    return text.toString();
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
