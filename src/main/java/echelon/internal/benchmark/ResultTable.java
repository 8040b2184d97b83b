package echelon.internal.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table of results that is no scoreboard, such as a comparison or a negotiation. */
public record ResultTable(
    String key, String title, List<String> columns, List<List<Cell>> rows, List<String> notes) {
  /** An empty table, to which rows and notes are then added. */
  public ResultTable(String key, String title, List<String> columns) {
    this(key, title, columns, new ArrayList<>(), new ArrayList<>());
  }

  public ResultTable(String key, String title, String... columns) {
    this(key, title, List.of(columns));
  }

  /** Adds a row, whose cells are given next. */
  public Line row() {
    rows.add(new ArrayList<>());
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

  /** Words. */
  public record Text(String text) implements Cell {}

  /** A number, shown to people with so many decimals; NaN for none. */
  public record Amount(double value, int decimals) implements Cell {}

  /** A fraction, shown to people as a percentage. */
  public record Share(double value) implements Cell {}

  /** A row that is being filled. */
  public record Line(List<Cell> cells) {

    public Line text(String text) {
      cells.add(new Text(text));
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
