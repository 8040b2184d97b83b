package echelon.internal.lanes;

/**
 * Runs the steps of a {@link LaneProgram}: each an operation, and where its result and two operands
 * start.
 */
interface Interpreter {
  int ADD = 0;
  int SUBTRACT = 1;
  int COPY = 2;
  int MIN = 3;
  int MULTIPLY = 4;
  int THRESHOLD = 5;
  int DIVIDE = 6;
  int LESS = 7;

  void run(int[] code, int from, int end, float[] values);

  /** Copies a row. */
  void copy(float[] source, int from, float[] target, int to);

  /** Adds a row to the target's. */
  void add(float[] source, int from, float[] target, int to);
}
