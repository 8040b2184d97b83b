package echelon.internal.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A table of results that is no scoreboard, such as a comparison or a negotiation. */
public record ResultTable(
    String key, String title, List<String> columns, List<List<Cell>> rows, List<String> notes) {
  public ResultTable withNotes(String... more) {
    return new ResultTable(
        key, title, columns, rows, Stream.concat(notes.stream(), Arrays.stream(more)).toList());
  }

  /** One entry. */
  public sealed interface Cell {}

  /** Words. */
  public record Text(String text) implements Cell {}

  /** A number, shown to people with so many decimals; NaN for none. */
  public record Amount(double value, int decimals) implements Cell {}

  /** A fraction, shown to people as a percentage. */
  public record Share(double value) implements Cell {}

  /** Builds a row. */
  public static final class Line {
    private final List<Cell> cells = new ArrayList<>();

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

    public List<Cell> cells() {
      return List.copyOf(cells);
    }
  }
}
