package echelon.internal.sim;

import java.util.List;

/** How a replay shows a model's info entries. */
public record TraceLayout(List<Column> columns, List<Chart> charts, List<PolicyMap> maps) {
  /** An agent's order, an info entry, against two entries of the state: its stock and another's. */
  public record PolicyMap(
      String agent, String orderKey, int ownStock, String other, int otherStock) {}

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
