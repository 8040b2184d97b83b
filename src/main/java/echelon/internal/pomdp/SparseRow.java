package echelon.internal.pomdp;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A distribution stored as its nonzero entries, in rising column order. Never modified. */
@SuppressWarnings("ArrayRecordComponent") // Scanned in the innermost loops, and never compared.
public record SparseRow(int[] columns, double[] values) {
  /** The distribution in proportion to these weights. */
  public static SparseRow of(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    int[] columns = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    return new SparseRow(
        columns, Arrays.stream(columns).mapToDouble(i -> weights[i] / sum).toArray());
  }

  int size() {
    return columns.length;
  }
}
