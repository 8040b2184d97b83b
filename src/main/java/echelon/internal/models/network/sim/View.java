package echelon.internal.models.network.sim;

import echelon.core.Feature;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/** An observation or the state: the row that each of its features shows. */
public final class View {
  private final List<Feature> features;
  final int[] rows;

  record Entry(Feature feature, int row) {}

  View(List<Entry> entries) {
    features = entries.stream().map(Entry::feature).toList();
    rows = entries.stream().mapToInt(Entry::row).toArray();
  }

  public List<Feature> features() {
    return features;
  }

  public int[] rows() {
    return rows.clone();
  }

  /** Where a row is shown. A rule that reads its rows through this cannot see what is hidden. */
  public int indexOf(int row) {
    int index = ArrayUtils.indexOf(rows, row);
    if (index < 0) {
      throw new IllegalArgumentException("row " + row + " is not observed");
    }
    return index;
  }

  String name(int row) {
    return features.get(indexOf(row)).name();
  }
}
