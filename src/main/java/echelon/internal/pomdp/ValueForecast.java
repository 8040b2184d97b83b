package echelon.internal.pomdp;

import java.util.HashMap;
import java.util.Map;

/**
 * SARSOP's guess at a belief's optimal value: the mean at visited beliefs of about the same
 * informed bound and entropy.
 */
final class ValueForecast {
  private static final int BINS = 10;

  private final double valueStep;
  private final double entropyStep;
  private final Map<Key, Bin> bins = new HashMap<>();
  private final Map<Point, Double> counted = new HashMap<>();

  private record Key(long value, long entropy) {}

  private static final class Bin {
    double sum;
    int count;
  }

  ValueForecast(double firstGap, int states) {
    valueStep = firstGap / BINS;
    entropyStep = Math.log(states + 1.0) / BINS;
  }

  double at(Point point) {
    Bin bin = bins.get(key(point));
    return bin == null ? point.informedBound : bin.sum / bin.count;
  }

  void learn(Point point, double value) {
    Bin bin = bins.computeIfAbsent(key(point), any -> new Bin());
    Double old = counted.put(point, value);
    bin.sum += old == null ? value : value - old;
    bin.count += old == null ? 1 : 0;
  }

  private Key key(Point point) {
    return new Key(
        Math.round(point.informedBound / valueStep),
        Math.round(point.belief.entropy() / entropyStep));
  }
}
