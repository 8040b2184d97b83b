package echelon.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.io.Csv;
import echelon.internal.json.RecordWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Findings for the terminal, for programs and for spreadsheets. */
public final class TableFormats {
  private TableFormats() {}

  public static String text(List<ResultTable> all) {
    return all.stream().map(TableFormats::text).collect(Collectors.joining("\n"));
  }

  private static String text(ResultTable findings) {
    TextTable table = new TextTable().add(findings.columns());
    for (List<ResultTable.Cell> row : findings.rows()) {
      table.add(row.stream().map(TableFormats::show).toList());
      IntStream.range(0, row.size())
          .filter(column -> row.get(column) instanceof ResultTable.Text)
          .forEach(table::setLeft);
    }
    String notes =
        findings.notes().isEmpty() ? "" : "\n" + String.join("\n", findings.notes()) + "\n";
    return findings.title() + "\n\n" + table + notes;
  }

  public static String csv(ResultTable findings) {
    return Csv.print(
        findings.columns(),
        findings.rows().stream().map(row -> row.stream().map(TableFormats::plain).toList()));
  }

  /** The rows as people read them. */
  public static List<List<String>> shown(ResultTable findings) {
    return findings.rows().stream()
        .map(row -> row.stream().map(TableFormats::show).toList())
        .toList();
  }

  private static String plain(ResultTable.Cell cell) {
    if (cell instanceof ResultTable.Amount amount) {
      return Csv.number(amount.value());
    }
    return cell instanceof ResultTable.Share share ? Csv.number(share.value()) : show(cell);
  }

  public static String show(ResultTable.Cell cell) {
    if (cell instanceof ResultTable.Amount amount) {
      return Numbers.fixed(amount.value(), amount.decimals());
    }
    return cell instanceof ResultTable.Share share
        ? Numbers.percent(share.value(), 2)
        : ((ResultTable.Text) cell).text();
  }

  /** Each table under its key: a title, rows as objects by column name, and notes. */
  public static JsonObject json(List<ResultTable> all) {
    JsonObject json = new JsonObject();
    for (ResultTable findings : all) {
      JsonObject table = new JsonObject();
      table.addProperty("title", findings.title());
      table.add("rows", rows(findings));
      table.add("notes", RecordWriter.write(findings.notes()));
      json.add(findings.key(), table);
    }
    return json;
  }

  public static JsonArray rows(ResultTable findings) {
    JsonArray rows = new JsonArray();
    for (List<ResultTable.Cell> row : findings.rows()) {
      JsonObject cells = new JsonObject();
      for (int column = 0; column < row.size(); column++) {
        cells.add(findings.columns().get(column), json(row.get(column)));
      }
      rows.add(cells);
    }
    return rows;
  }

  private static JsonElement json(ResultTable.Cell cell) {
    if (cell instanceof ResultTable.Amount amount) {
      return amount.decimals() == 0 && Double.isFinite(amount.value())
          ? new JsonPrimitive(Math.round(amount.value()))
          : RecordWriter.write(amount.value());
    }
    return cell instanceof ResultTable.Share share
        ? RecordWriter.write(share.value())
        : new JsonPrimitive(((ResultTable.Text) cell).text());
  }
}
