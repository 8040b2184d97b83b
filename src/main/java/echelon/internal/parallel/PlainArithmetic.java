package echelon.internal.parallel;

/** For rows of any width, and for a JVM without the Vector API. */
record PlainArithmetic(int width) implements LaneArithmetic {
  @Override
  public void copy(float[] values, int to, float[] source, int from) {
    for (int i = 0; i < width; i++) {
      values[to + i] = source[from + i];
    }
  }

  @Override
  public void add(float[] values, int to, int a, int b) {
    for (int i = 0; i < width; i++) {
      values[to + i] = values[a + i] + values[b + i];
    }
  }

  @Override
  public void subtract(float[] values, int to, int a, int b) {
    for (int i = 0; i < width; i++) {
      values[to + i] = values[a + i] - values[b + i];
    }
  }

  @Override
  public void min(float[] values, int to, int a, int b) {
    for (int i = 0; i < width; i++) {
      values[to + i] = Math.min(values[a + i], values[b + i]);
    }
  }

  @Override
  public void clamp(float[] values, int to, float sign, int a, float offset, float most) {
    for (int i = 0; i < width; i++) {
      values[to + i] = Math.max(0, Math.min(sign * values[a + i] + offset, most));
    }
  }
}
