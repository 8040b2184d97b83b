package echelon.internal.pomdp.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A table's statements by the action and state they are about. Wildcards are kept as such, so that
 * memory follows the file's length.
 */
final class Statements<T> {
  /** One statement, with its position among the table's and its line. */
  record Entry<T>(int order, int line, T content) {}

  private record Key(int action, int state) {}

  private final Map<Key, List<Entry<T>>> byKey = new HashMap<>();
  private final Predicate<T> coversRow;
  private int count;

  /** {@code coversRow} tells the statements that override all before them in their rows. */
  Statements(Predicate<T> coversRow) {
    this.coversRow = coversRow;
  }

  void add(int action, int state, int line, T content) {
    List<Entry<T>> entries =
        byKey.computeIfAbsent(new Key(action, state), any -> new ArrayList<>(1));
    if (coversRow.test(content)) {
      entries.clear();
    }
    entries.add(new Entry<>(count++, line, content));
  }

  /** Those about one row, earliest first. */
  List<Entry<T>> about(int action, int state) {
    List<Entry<T>> entries = new ArrayList<>();
    for (int someAction : new int[] {action, Dimension.ANY}) {
      for (int someState : new int[] {state, Dimension.ANY}) {
        entries.addAll(byKey.getOrDefault(new Key(someAction, someState), List.of()));
      }
    }
    entries.sort(Comparator.comparingInt(Entry::order));
    return entries;
  }
}
