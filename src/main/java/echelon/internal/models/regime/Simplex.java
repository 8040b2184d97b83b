package echelon.internal.models.regime;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.Combinations;
import org.hipparchus.util.CombinatoricsUtils;

/** Evenly spread beliefs. */
final class Simplex {
  private Simplex() {}

  /** The most parts into which a belief can be cut for a grid of at most so many points. */
  static int resolution(int regimes, int points) {
    int parts = 1;
    while (CombinatoricsUtils.binomialCoefficient(parts + regimes, regimes - 1) <= points) {
      parts++;
    }
    return parts;
  }

  /** The finest grid of at most so many points, or else the corners. */
  static List<double[]> grid(int regimes, int points) {
    int parts = resolution(regimes, points);
    List<double[]> grid = new ArrayList<>();
    // Each choice of where the dividers stand among the parts is one belief.
    for (int[] dividers : new Combinations(parts + regimes - 1, regimes - 1)) {
      double[] belief = new double[regimes];
      for (int regime = 0; regime < regimes; regime++) {
        int end = regime < dividers.length ? dividers[regime] : parts + regimes - 1;
        belief[regime] = (end - (regime == 0 ? 0 : dividers[regime - 1] + 1)) / (double) parts;
      }
      grid.add(belief);
    }
    return grid;
  }
}
