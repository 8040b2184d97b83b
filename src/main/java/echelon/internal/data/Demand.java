package echelon.internal.data;

import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** A distribution on 0 to {@link #max()} units. Immutable. */
public final class Demand {
  /** An unbounded distribution is cut where less than this is left. */
  private static final double TAIL = 1e-12;

  private static final int LEAST_SLICES = 1024;

  private final double[] probabilities;
  private final double[] cumulative;

  /**
   * Where to start looking for a draw in each equal slice of [0, 1): Chen and Asau's guide. An
   * entry is stored as its complement if its slice holds several values, and so needs a search.
   */
  private final int[] guide;

  Demand(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    int length = weights.length;
    while (weights[length - 1] == 0) {
      length--;
    }
    probabilities = Arrays.stream(weights, 0, length).map(weight -> weight / sum).toArray();
    cumulative = new double[length];
    double below = 0;
    for (int units = 0; units < length; units++) {
      below += probabilities[units];
      cumulative[units] = below;
    }
    cumulative[length - 1] = 1;
    guide = new int[Math.max(LEAST_SLICES, 4 * Integer.highestOneBit(2 * length))];
    for (int slice = 0, units = 0; slice < guide.length; slice++) {
      units = search(units, (double) slice / guide.length);
      guide[slice] = cumulative[units] >= (slice + 1.0) / guide.length ? units : ~units;
    }
  }

  static Demand fromCumulative(IntToDoubleFunction cumulative) {
    DoubleStream.Builder weights = DoubleStream.builder();
    double below = 0;
    for (int units = 0; below < 1 - TAIL; units++) {
      double upTo = Math.max(below, cumulative.applyAsDouble(units));
      weights.add(upTo - below);
      below = upTo;
    }
    return new Demand(weights.build().toArray());
  }

  /** A draw from any of those that are present, each as likely. */
  static Demand mixture(List<Optional<Demand>> parts) {
    List<Demand> present = parts.stream().flatMap(Optional::stream).toList();
    return mixture(present, Collections.nCopies(present.size(), 1.0));
  }

  /** A draw from one of the parts, each as likely as its share says. */
  static Demand mixture(List<Demand> parts, List<Double> shares) {
    double[] weights = new double[parts.stream().mapToInt(Demand::max).max().orElseThrow() + 1];
    for (int part = 0; part < parts.size(); part++) {
      for (int units = 0; units <= parts.get(part).max(); units++) {
        weights[units] += shares.get(part) * parts.get(part).probability(units);
      }
    }
    return new Demand(weights);
  }

  /** The sum of a draw from each. */
  public Demand plus(Demand other) {
    return new Demand(MathArrays.convolve(probabilities, other.probabilities));
  }

  public int max() {
    return probabilities.length - 1;
  }

  public double probability(int units) {
    return probabilities[units];
  }

  public double[] probabilities() {
    return probabilities.clone();
  }

  /** The mean of a function of the demand. */
  public double expect(IntToDoubleFunction value) {
    return IntStream.rangeClosed(0, max())
        .mapToDouble(units -> value.applyAsDouble(units) * probability(units))
        .sum();
  }

  public double mean() {
    return expect(units -> units);
  }

  public double variance() {
    double mean = mean();
    return expect(units -> (units - mean) * (units - mean));
  }

  /** The least demand whose cumulative probability exceeds {@code share}, which is below 1. */
  public int quantile(double share) {
    int units = guide[(int) (share * guide.length)];
    return units >= 0 ? units : search(~units, share);
  }

  /** One draw by inversion, so that two distributions on one stream move together. */
  public int sample(RandomStream random) {
    return invert(random.nextLong() >>> 11);
  }

  /** One draw from each stream, written from {@code at} on. */
  public void sample(RandomStream[] streams, float[] into, int at) {
    for (int i = 0; i < streams.length; i++) {
      into[at + i] = invert(streams[i].nextLong() >>> 11);
    }
  }

  private int invert(long bits) {
    int units = guide[(int) (((bits >>> 21) * guide.length) >>> 32)];
    return units >= 0 ? units : search(~units, (double) bits * 0x1p-53);
  }

  private int search(int from, double share) {
    int units = from;
    while (cumulative[units] <= share) {
      units++;
    }
    return units;
  }
}
