package echelon.internal.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table of results that is no scoreboard, such as a comparison. Its column names are JSON keys.
 */
public record ResultTable(
    String key, String title, List<String> columns, List<List<Cell>> rows, List<String> notes) {
  /** An empty table, to which rows and notes are then added. */
  public ResultTable(String key, String title, List<String> columns) {
    this(key, title, columns, new ArrayList<>(), new ArrayList<>());
  }

  public ResultTable(String key, String title, String... columns) {
    this(key, title, List.of(columns));
  }

  /** Adds a row that opens with the keys by which programs know it. Its other cells follow. */
  public Line row(String... keys) {
    rows.add(new ArrayList<>(Stream.of(keys).map(name -> new Text(name, true)).toList()));
    return new Line(rows.get(rows.size() - 1));
  }

  /** Adds a note, unless the table has it already. */
  public ResultTable note(String note) {
    if (!notes.contains(note)) {
      notes.add(note);
    }
    return this;
  }

  /** One entry. */
  public sealed interface Cell {}

  /** Words, or a part of its row's key. */
  public record Text(String text, boolean isKey) implements Cell {}

  /** A number, shown to people with so many decimals; NaN for none. */
  public record Amount(double value, int decimals) implements Cell {}

  /** A fraction, shown to people as a percentage. */
  public record Share(double value) implements Cell {}

  /** A row that is being filled. */
  public record Line(List<Cell> cells) {

    public Line text(String text) {
      cells.add(new Text(text, false));
      return this;
    }

    public Line texts(List<String> texts) {
      texts.forEach(this::text);
      return this;
    }

    public Line count(long value) {
      return amounts(0, (double) value);
    }

    public Line amounts(int decimals, double... values) {
      Arrays.stream(values).forEach(value -> cells.add(new Amount(value, decimals)));
      return this;
    }

    public Line shares(double... values) {
      Arrays.stream(values).forEach(value -> cells.add(new Share(value)));
      return this;
    }
  }
}
