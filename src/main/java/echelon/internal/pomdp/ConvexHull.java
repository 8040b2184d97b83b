package echelon.internal.pomdp;

import java.util.Arrays;

/**
 * With two states, beliefs lie on a line, and the lower convex hull of the points is cheap to keep.
 * Its error shrinks with the square of their spacing, while the sawtooth's shrinks only linearly.
 */
final class ConvexHull implements UpperBound {
  private double[] places = {0, 1};
  private double[] values;
  private int size = 2;

  ConvexHull(double[] corners) {
    values = corners.clone();
  }

  private static double place(Belief belief) {
    return belief.size() == 2 ? belief.probability(1) : belief.state(0);
  }

  @Override
  public double value(Belief belief) {
    double place = place(belief);
    int found = Arrays.binarySearch(places, 0, size, place);
    int left = Math.min(size - 2, found >= 0 ? found : -found - 2);
    return between(left, left + 1, place);
  }

  private double between(int left, int right, double place) {
    double share = (place - places[left]) / (places[right] - places[left]);
    return values[left] + share * (values[right] - values[left]);
  }

  @Override
  public void lower(Belief belief, double value) {
    int at = Arrays.binarySearch(places, 0, size, place(belief));
    if (at < 0) {
      at = -at - 1;
      places = Arrays.copyOf(places, size + 1);
      values = Arrays.copyOf(values, size + 1);
      move(at, at + 1);
      places[at] = place(belief);
    }
    values[at] = value;
    while (at + 2 < size && between(at, at + 2, places[at + 1]) <= values[at + 1]) {
      move(at + 2, at + 1);
    }
    for (; at >= 2 && between(at - 2, at, places[at - 1]) <= values[at - 1]; at--) {
      move(at, at - 1);
    }
  }

  /** Shifts the points from {@code from} on, to make room or to close a gap. */
  private void move(int from, int to) {
    System.arraycopy(places, from, places, to, size - from);
    System.arraycopy(values, from, values, to, size - from);
    size += to - from;
  }

  @Override
  public int effort() {
    return 8;
  }
}
