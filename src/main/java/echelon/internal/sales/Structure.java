package echelon.internal.sales;

import echelon.internal.random.RandomStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Decides whether a file is a transaction log or has one row for each item and date. It looks at
 * all rows, picked or not.
 */
final class Structure {
  /** Repeats are counted in this many rows only, which is plenty to recognise a log. */
  private static final int ROWS_COMPARED = 200_000;

  private final Columns columns;
  private final int[] keys;
  private final Set<Long> seen = new HashSet<>();
  private final BitSet dates = new BitSet();
  private int repeated;

  /** For each date, the first row's cells in the unpicked columns, and then its time. */
  private final List<int[]> firstRows = new ArrayList<>();

  private final int[] watched;
  private final boolean[] varies;

  Structure(Columns columns) {
    this.columns = columns;
    Stream<Integer> items =
        columns.unpicked.stream().filter(column -> columns.role(column).separates());
    keys = Stream.concat(columns.picked(), items).mapToInt(i -> i).toArray();
    Stream<Integer> time = columns.date.stream().map(date -> date.columns().get(0));
    watched = Stream.concat(columns.unpicked.stream(), time).mapToInt(i -> i).toArray();
    varies = new boolean[watched.length];
  }

  void add(int date, String[] row) {
    if (seen.size() + repeated < ROWS_COMPARED) {
      long key = date;
      for (int column : keys) {
        key = RandomStream.derive(key, Cells.key(Cells.at(row, column)));
      }
      repeated += seen.add(key) ? 0 : 1;
    }
    while (firstRows.size() <= date) {
      firstRows.add(new int[watched.length]);
    }
    int[] first = firstRows.get(date);
    for (int i = 0; i < watched.length; i++) {
      if (!varies[i]) {
        int hash = Cells.at(row, watched[i]).hashCode();
        varies[i] = dates.get(date) && hash != first[i];
        first[i] = hash;
      }
    }
    dates.set(date);
  }

  /** Whether two rows of some date differ in a column. */
  boolean variesWithinDate(int column) {
    return varies[ArrayUtils.indexOf(watched, column)];
  }

  /**
   * A file is a log if over 2% of its rows repeat a date and item; fewer are taken for typing
   * errors. It is also one if it has no quantities, several times on a date, or a column such as a
   * receipt number.
   */
  boolean isLog() {
    if (columns.date.isEmpty() || columns.quantity.isEmpty()) {
      return columns.date.isPresent();
    }
    List<Integer> date = columns.date.get().columns();
    return (repeated > 1 ? 50 : 10) * repeated > seen.size()
        || variesWithinDate(date.get(0))
        || columns.table.columns(column -> columns.role(column) == Role.TRANSACTION).stream()
            .anyMatch(column -> !columns.quantity.get().equals(column) && !date.contains(column));
  }
}
