package echelon.internal.models.regime;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.Sums;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Keeps sets of likelihood vectors small. Proportional vectors say the same about the regime, so
 * they are merged without loss. If too many remain, they are moved to a grid in a way that only
 * loses or only adds information, so that the resulting value is still a bound.
 */
final class SignalMerging {
  /** The direction of the approximation error. */
  enum Bias {
    /** Merges neighbours. This loses information, so the resulting policy can be played. */
    COARSER,
    /** Splits a signal among its cell's corners. This adds information, so it gives a bound. */
    FINER
  }

  private static final int MAX_SIGNALS = 700;
  private static final int GRID_POINTS = 300;
  private static final double EXACT = 1e9;

  /** Signals rarer than this in every regime are merged; the error is below rounding. */
  private static final double RARE = 1e-12;

  private final Bias bias;
  private final int grid;
  private boolean lossless = true;

  SignalMerging(int regimes, Bias bias) {
    this(regimes, bias, GRID_POINTS);
  }

  SignalMerging(int regimes, Bias bias, int gridPoints) {
    this.bias = bias;
    grid = Simplex.resolution(regimes, gridPoints);
  }

  /** Whether no set so far has needed the grid. */
  boolean lossless() {
    return lossless;
  }

  List<double[]> merge(Stream<double[]> signals) {
    Map<Long, double[]> merged = new LinkedHashMap<>();
    signals.forEach(signal -> addTo(merged, key(signal), signal));
    if (merged.size() <= MAX_SIGNALS) {
      return List.copyOf(merged.values());
    }
    lossless = false;
    return List.copyOf(onGrid(merged.values()).values());
  }

  /** Moves the signals to the grid, and returns them by grid point. */
  Map<Long, double[]> onGrid(Collection<double[]> signals) {
    Map<Long, double[]> cells = new LinkedHashMap<>();
    for (double[] signal : signals) {
      if (bias == Bias.COARSER) {
        addTo(cells, key(signal, grid), signal);
      } else if (Sums.of(signal) > 0) {
        split(signal, cells);
      }
    }
    return cells;
  }

  /** A key that is equal for proportional signals. */
  private static long key(double[] signal) {
    return Sums.of(signal) < RARE ? -1 : key(signal, EXACT);
  }

  /** A key that is equal for signals whose cumulative shares round alike at this {@code scale}. */
  private static long key(double[] signal, double scale) {
    double total = Sums.of(signal);
    double tail = 0;
    long key = 0;
    for (int regime = signal.length - 1; regime > 0; regime--) {
      tail += signal[regime];
      key = RandomStream.derive(key, Math.round(scale * tail / total));
    }
    return key;
  }

  static <K> void addTo(Map<K, double[]> into, K key, double[] signal) {
    if (Sums.of(signal) > 0) {
      double[] sum = into.computeIfAbsent(key, any -> new double[signal.length]);
      Arrays.setAll(sum, regime -> sum[regime] + signal[regime]);
    }
  }

  /** Freudenthal's triangulation, as in Lovejoy's bounds. The parts add up to the signal. */
  private void split(double[] signal, Map<Long, double[]> into) {
    int size = signal.length;
    double total = Sums.of(signal);
    int[] corner = new int[size + 1];
    double[] fractions = new double[size];
    double tail = 0;
    corner[0] = grid;
    for (int regime = size - 1; regime > 0; regime--) {
      tail += signal[regime];
      double place = Math.min(grid, grid * tail / total);
      corner[regime] = (int) place;
      fractions[regime] = place - corner[regime];
    }
    double reached = 1;
    for (int part = 0; part < size; part++) {
      int next = ArrayUtils.indexOf(fractions, NumberUtils.max(fractions));
      double weight = total * (reached - fractions[next]) / grid;
      double[] piece = new double[size];
      Arrays.setAll(piece, regime -> weight * (corner[regime] - corner[regime + 1]));
      addTo(into, key(piece, grid), piece);
      reached = fractions[next];
      fractions[next] = 0;
      corner[next]++;
    }
  }
}
