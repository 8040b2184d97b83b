package echelon.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** In how many periods demand was 0, 1, 2 and so on. */
public record Frequencies(List<Integer> counts) {
  static Frequencies of(Collection<Integer> units) {
    int[] counts = new int[units.stream().reduce(-1, Math::max) + 1];
    units.forEach(value -> counts[value]++);
    return new Frequencies(Arrays.stream(counts).boxed().toList());
  }

  /** Of the figures that are not NaN; a single 0 if there are none. */
  static Frequencies ofKnown(List<float[]> series) {
    List<Integer> units = new ArrayList<>();
    for (float[] figures : series) {
      for (float figure : figures) {
        if (!Float.isNaN(figure)) {
          units.add((int) figure);
        }
      }
    }
    return of(units.isEmpty() ? List.of(0) : units);
  }

  public long periods() {
    return counts.stream().mapToLong(count -> count).sum();
  }

  public double mean() {
    return IntStream.range(0, counts.size())
            .mapToDouble(units -> (double) units * counts.get(units))
            .sum()
        / (double) periods();
  }

  /** The sample variance; 0 for a single period. */
  public double variance() {
    double mean = mean();
    return IntStream.range(0, counts.size())
            .mapToDouble(units -> counts.get(units) * Math.pow(units - mean, 2))
            .sum()
        / (double) Math.max(1, periods() - 1);
  }

  /** The share of periods without demand. */
  public double zeros() {
    return counts.get(0) / (double) periods();
  }

  Demand empirical() {
    return new Demand(counts.stream().mapToDouble(count -> count).toArray());
  }
}
