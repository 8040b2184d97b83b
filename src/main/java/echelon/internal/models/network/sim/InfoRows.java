package echelon.internal.models.network.sim;

import echelon.internal.lanes.Lanes;
import java.util.List;

/** A step's info entries: the name of each, and the rows that add up to it. */
public record InfoRows(List<String> names, List<int[]> rows) {
  void write(Lanes lanes, double[] info) {
    for (int i = 0; i < info.length; i++) {
      double sum = 0;
      for (int row : rows.get(i)) {
        sum += lanes.get(row, 0);
      }
      info[i] = sum;
    }
  }
}
