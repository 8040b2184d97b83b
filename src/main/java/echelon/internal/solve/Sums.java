package echelon.internal.solve;

/** Plain sums for inner loops, where a stream would allocate. */
public final class Sums {
  private Sums() {}

  public static double of(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
