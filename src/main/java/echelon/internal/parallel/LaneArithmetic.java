package echelon.internal.parallel;

/** The operations of {@link Lanes}, on rows that are given by where they start. */
interface LaneArithmetic {
  void copy(float[] values, int to, float[] source, int from);

  void add(float[] values, int to, int a, int b);

  void subtract(float[] values, int to, int a, int b);

  void min(float[] values, int to, int a, int b);

  void clamp(float[] values, int to, float sign, int a, float offset, float most);
}
