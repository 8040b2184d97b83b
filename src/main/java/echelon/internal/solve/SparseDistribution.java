package echelon.internal.solve;

/** A distribution over many states, whose operations take time proportional to its support. */
public final class SparseDistribution {
  private final double[] mass;
  private final int[] support;
  private int size;

  public SparseDistribution(int states) {
    mass = new double[states];
    support = new int[states];
  }

  public void add(int state, double amount) {
    if (mass[state] == 0 && amount > 0) {
      support[size++] = state;
    }
    mass[state] += amount;
  }

  /** How many states have mass. */
  public int size() {
    return size;
  }

  public int state(int position) {
    return support[position];
  }

  public double at(int state) {
    return mass[state];
  }

  public double expect(double[] values) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += mass[support[i]] * values[support[i]];
    }
    return sum;
  }

  /** Removes the states with less than {@code least}, and returns their part of {@link #expect}. */
  public double dropBelow(double least, double[] values) {
    double dropped = 0;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int state = support[i];
      if (mass[state] < least) {
        dropped += mass[state] * values[state];
        mass[state] = 0;
      } else {
        support[kept++] = state;
      }
    }
    size = kept;
    return dropped;
  }

  public void clear() {
    for (int i = 0; i < size; i++) {
      mass[support[i]] = 0;
    }
    size = 0;
  }
}
