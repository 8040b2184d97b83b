package echelon.internal.models.regime;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.Combinations;
import org.hipparchus.util.CombinatoricsUtils;

/** Regular grids of beliefs. */
final class Simplex {
  private Simplex() {}

  /** The largest n for which the grid with steps of 1/n has at most this many points. */
  static int resolution(int regimes, int points) {
    int parts = 1;
    while (CombinatoricsUtils.binomialCoefficient(parts + regimes, regimes - 1) <= points) {
      parts++;
    }
    return parts;
  }

  /** The finest grid with at most this many points. It always includes the corners. */
  static List<double[]> grid(int regimes, int points) {
    int parts = resolution(regimes, points);
    List<double[]> grid = new ArrayList<>();
    // Stars and bars: each placement of the dividers among the parts is one belief.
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
