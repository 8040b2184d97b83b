package echelon.internal.sim;

import java.util.List;
import java.util.Optional;

/**
 * How a replay shows a model's info entries.
 *
 * @param brief the keys of the columns in printed tables; if empty, all columns and the scores
 */
public record TraceLayout(
    List<Column> columns,
    List<Chart> charts,
    List<PolicyMap> maps,
    List<String> brief,
    Optional<Diagram> diagram) {
  /** The key of a column whose words are real dates, if there is one. */
  public static final String DATE = "date";

  private static final int MAX_LINES = 8;

  public TraceLayout(List<Column> columns, List<PolicyMap> maps, Chart... charts) {
    this(columns, List.of(charts), maps, List.of(), Optional.empty());
  }

  /** A column for each entry, and one chart of the first few. */
  public static TraceLayout plain(List<String> keys) {
    Chart all = new Chart("Period by period", keys.stream().limit(MAX_LINES).toList(), List.of());
    List<Column> columns = keys.stream().map(key -> Column.of(key, key)).toList();
    return keys.isEmpty()
        ? new TraceLayout(columns, List.of())
        : new TraceLayout(columns, List.of(), all);
  }

  /**
   * A plot of an agent's order against its own stock and another firm's. It reads the info entry
   * {@code AGENTOrder} and the state entries {@code AGENTStock}.
   */
  public record PolicyMap(String agent, String other) {}

  /**
   * One info entry.
   *
   * @param words what the values 0, 1, ... stand for; empty for a plain number
   */
  public record Column(String key, String heading, List<String> words) {
    public static Column of(String key, String heading) {
      return new Column(key, heading, List.of());
    }
  }

  /** Columns drawn together, some as lines and some as dots. */
  public record Chart(String title, List<String> lines, List<String> dots) {}
}
