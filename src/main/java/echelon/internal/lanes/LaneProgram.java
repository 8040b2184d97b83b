package echelon.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Arithmetic on whole rows of {@link Lanes}, which is written down once and run many times. All
 * branching is over when it is written, and the same steps then serve one episode in plain code or
 * a batch in SIMD.
 */
public final class LaneProgram {
  final Lanes lanes;

  /** Four numbers for each step: see {@link Interpreter}. */
  private int[] code = new int[64];

  private int length;

  /** Each runs after the code before its position. */
  private final List<LaneOperation> operations = new ArrayList<>();

  private int[] positions = new int[0];

  public LaneProgram(Lanes lanes) {
    this.lanes = lanes;
  }

  public void copy(int to, int from) {
    append(Interpreter.COPY, to, from, from);
  }

  /** Each of {@code count} rows from {@code first} takes the value of the row after it. */
  public void shift(int first, int count) {
    for (int row = first; row < first + count; row++) {
      copy(row, row + 1);
    }
  }

  public void add(int to, int a, int b) {
    append(Interpreter.ADD, to, a, b);
  }

  public void subtract(int to, int a, int b) {
    append(Interpreter.SUBTRACT, to, a, b);
  }

  public void min(int to, int a, int b) {
    append(Interpreter.MIN, to, a, b);
  }

  public void multiply(int to, int a, int b) {
    append(Interpreter.MULTIPLY, to, a, b);
  }

  public void divide(int to, int a, int b) {
    append(Interpreter.DIVIDE, to, a, b);
  }

  /** Writes the sum of some rows, of which none but the first may be {@code to}. */
  public void sum(int to, int... rows) {
    copy(to, rows[0]);
    Arrays.stream(rows).skip(1).forEach(row -> add(to, to, row));
  }

  /** Writes what raises a position to a level: their difference, or 0 if that is negative. */
  public void orderUpTo(int to, int level, int position) {
    // On a tie the position counts as the minimum, so that raising the level has a derivative.
    min(to, position, level);
    subtract(to, level, to);
  }

  /** Writes {@code a} where it is at least {@code least}, and 0 elsewhere. */
  public void threshold(int to, int a, int least) {
    append(Interpreter.THRESHOLD, to, a, least);
  }

  /**
   * Rounds to a whole number, by adding a float so large that it has no fractions and taking it off
   * again. The derivative stays 1.
   */
  public void round(int to, int a) {
    int large = constant(0x1.8p23);
    add(to, a, large);
    subtract(to, to, large);
  }

  /** A new row, for a result. */
  public int newRow() {
    return lanes.add();
  }

  /** A new row that holds this value in every lane. */
  public int constant(double value) {
    int row = lanes.add();
    lanes.fill(row, (float) value);
    return row;
  }

  public void apply(LaneOperation operation) {
    operations.add(operation);
    positions = ArrayUtils.add(positions, length);
  }

  /** Adds all steps of another program on the same lanes. */
  public void append(LaneProgram other) {
    other.steps().forEach(this::append);
  }

  /** A step as it was written. */
  sealed interface Step {}

  /** One of the {@link Interpreter}'s operations, on rows. */
  record Arithmetic(int operation, int to, int a, int b) implements Step {}

  record Call(LaneOperation operation) implements Step {}

  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    int width = lanes.width();
    for (int at = 0, next = 0; at <= length; at += 4) {
      while (next < positions.length && positions[next] == at) {
        steps.add(new Call(operations.get(next++)));
      }
      if (at < length) {
        steps.add(
            new Arithmetic(
                code[at], code[at + 1] / width, code[at + 2] / width, code[at + 3] / width));
      }
    }
    return steps;
  }

  void append(Step step) {
    if (step instanceof Arithmetic plain) {
      append(plain.operation(), plain.to(), plain.a(), plain.b());
    } else if (step instanceof Call call) {
      apply(call.operation());
    }
  }

  void append(int operation, int... rows) {
    if (length == code.length) {
      code = Arrays.copyOf(code, 2 * length);
    }
    code[length++] = operation;
    for (int row : rows) {
      // The vector code does not check its indexes.
      code[length++] = Objects.checkIndex(row * lanes.width(), lanes.values.length);
    }
  }

  public void run(int period) {
    int from = 0;
    for (int i = 0; i < positions.length; i++) {
      lanes.interpreter.run(code, from, positions[i], lanes.values);
      operations.get(i).run(lanes, period);
      from = positions[i];
    }
    lanes.interpreter.run(code, from, length, lanes.values);
  }
}
