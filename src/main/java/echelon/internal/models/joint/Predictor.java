package echelon.internal.models.joint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** The paper's Ψ: predicts how many retailers order tomorrow, from the transitions seen so far. */
final class Predictor {
  private record Key(int day, int active) {}

  private final Map<Key, Map<Integer, Integer>> counts = new HashMap<>();

  void count(int day, int active, int nextActive) {
    counts
        .computeIfAbsent(new Key(day, active), any -> new TreeMap<>())
        .merge(nextActive, 1, Integer::sum);
  }

  /** Averages values over tomorrow's count. Without data, a retailer expects to order alone. */
  double[] expect(int day, int active, IntFunction<double[]> values) {
    Map<Integer, Integer> row = counts.get(new Key(day, active));
    if (row == null) {
      return values.apply(1);
    }
    double total = row.values().stream().mapToInt(count -> count).sum();
    double[] mean = new double[values.apply(1).length];
    row.forEach(
        (next, count) -> {
          double[] own = values.apply(next);
          Arrays.setAll(mean, step -> mean[step] + count / total * own[step]);
        });
    return mean;
  }
}
