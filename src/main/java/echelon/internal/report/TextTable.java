package echelon.internal.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Columns of text for a terminal. The first is set left, the others right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final Set<Integer> leftColumns = new HashSet<>(Set.of(0));

  public TextTable add(List<String> cells) {
    rows.add(List.copyOf(cells));
    return this;
  }

  public TextTable setLeft(int column) {
    leftColumns.add(column);
    return this;
  }

  /** Adds a heading of two lines, each title broken at its last space. */
  TextTable addTwoLineHeading(List<String> titles) {
    add(
        titles.stream()
            .map(title -> title.substring(0, Math.max(0, title.lastIndexOf(' '))))
            .toList());
    return add(titles.stream().map(title -> title.substring(title.lastIndexOf(' ') + 1)).toList());
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < row.size(); column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.add(
            leftColumns.contains(column) ? row.get(column) + padding : padding + row.get(column));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
