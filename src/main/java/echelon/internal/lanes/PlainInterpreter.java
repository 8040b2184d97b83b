package echelon.internal.lanes;

/** For a single lane, and for a JVM without the Vector API. */
record PlainInterpreter(int width) implements Interpreter {
  @Override
  public void run(int[] code, int from, int end, float[] values) {
    for (int lane = 0; lane < width; lane++) {
      for (int at = from; at < end; at += 4) {
        float a = values[code[at + 2] + lane];
        float b = values[code[at + 3] + lane];
        values[code[at + 1] + lane] =
            switch (code[at]) {
              case ADD -> a + b;
              case SUBTRACT -> a - b;
              case MIN -> Math.min(a, b);
              case MULTIPLY -> a * b;
              case THRESHOLD -> a < b ? 0 : a;
              case DIVIDE -> a / b;
              case LESS -> a < b ? 1 : 0;
              default -> a;
            };
      }
    }
  }

  @Override
  public void copy(float[] source, int from, float[] target, int to) {
    System.arraycopy(source, from, target, to, width);
  }

  @Override
  public void add(float[] source, int from, float[] target, int to) {
    for (int lane = 0; lane < width; lane++) {
      target[to + lane] += source[from + lane];
    }
  }
}
