package echelon.internal.lanes;

import echelon.internal.lanes.LaneProgram.Arithmetic;
import echelon.internal.lanes.LaneProgram.Call;
import echelon.internal.lanes.LaneProgram.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reverse-mode differentiation of a {@link LaneProgram} that runs once a period (Griewank and
 * Walther 2008, "Evaluating derivatives").
 *
 * <p>Each row gets an adjoint row: the derivative of the result by that row. The reverse pass is
 * itself a lane program on those rows, derived step by step from the forward one. Linear steps need
 * nothing from the forward pass. A minimum needs its comparison and a product its factors, and the
 * tape keeps those for each period. Serves one thread, and allocates nothing once made.
 */
public final class Tape {
  private final Lanes lanes;

  /** The program's own rows. Their adjoints follow them, and then come the saved rows. */
  private final int rows;

  private final int firstSaved;
  private final int zero;
  private final int forA;
  private final int forB;
  private final LaneProgram forward;
  private LaneProgram backward;
  private final float[][] saved;

  /**
   * The rows whose adjoint is known to be 0, whatever stands in its row. That spares most clearing.
   */
  private final BitSet unused = new BitSet();

  /** Records up to so many periods. The lanes must get no further rows. */
  public Tape(LaneProgram program, int periods) {
    lanes = program.lanes;
    rows = lanes.rows();
    lanes.add(rows);
    zero = program.constant(0);
    forA = lanes.add();
    forB = lanes.add();
    firstSaved = lanes.rows();
    forward = new LaneProgram(lanes);
    List<Step> steps = program.steps();
    int[] saves = new int[steps.size()];
    for (int i = 0; i < saves.length; i++) {
      saves[i] = lanes.rows();
      if (steps.get(i) instanceof Arithmetic step) {
        save(step);
      }
      forward.append(steps.get(i));
    }
    saved = new float[periods][(lanes.rows() - firstSaved) * lanes.width()];
    // The first pass only finds the rows that a period overwrites before it reads them.
    backward = new LaneProgram(lanes);
    reverseAll(steps, saves);
    BitSet betweenPeriods = (BitSet) unused.clone();
    backward = new LaneProgram(lanes);
    reverseAll(steps, saves);
    IntStream.range(0, rows).filter(row -> !betweenPeriods.get(row)).forEach(this::adjoint);
  }

  private void save(Arithmetic step) {
    switch (step.operation()) {
      case Interpreter.MIN -> forward.append(Interpreter.LESS, lanes.add(), step.b(), step.a());
      case Interpreter.THRESHOLD ->
          forward.append(Interpreter.LESS, lanes.add(), step.a(), step.b());
      case Interpreter.MULTIPLY, Interpreter.DIVIDE -> {
        forward.copy(lanes.add(), step.a());
        forward.copy(lanes.add(), step.b());
      }
      default -> {}
    }
  }

  private void reverseAll(List<Step> steps, int[] saves) {
    for (int i = saves.length - 1; i >= 0; i--) {
      if (steps.get(i) instanceof Call call) {
        call.operation().reverse(this);
      } else if (steps.get(i) instanceof Arithmetic step && !unused.get(step.to())) {
        reverse(step, saves[i]);
      }
    }
  }

  /** Splits the result's adjoint into a part for each operand. */
  private void reverse(Arithmetic step, int save) {
    int result = rows + step.to();
    switch (step.operation()) {
      case Interpreter.COPY -> pass(step, result, zero, false);
      case Interpreter.ADD -> pass(step, result, result, false);
      case Interpreter.SUBTRACT -> pass(step, result, result, true);
      case Interpreter.MIN, Interpreter.THRESHOLD -> {
        backward.multiply(forB, result, save);
        backward.subtract(forA, result, forB);
        pass(step, forA, step.operation() == Interpreter.MIN ? forB : zero, false);
      }
      case Interpreter.MULTIPLY -> {
        backward.multiply(forA, result, save + 1);
        backward.multiply(forB, result, save);
        pass(step, forA, forB, false);
      }
      case Interpreter.DIVIDE -> {
        backward.divide(forA, result, save + 1);
        backward.multiply(forB, forA, save);
        backward.divide(forB, forB, save + 1);
        pass(step, forA, forB, true);
      }
      default -> throw new IllegalArgumentException("no reverse pass for " + step);
    }
  }

  /**
   * An operand that is also the result goes last, since the other's part may stand in its adjoint.
   */
  private void pass(Arithmetic step, int partOfA, int partOfB, boolean minusB) {
    discard(step.to());
    if (step.a() == step.to()) {
      if (step.b() == step.to()) {
        backward.copy(forA, partOfA);
      }
      accumulate(step.b(), partOfB, minusB);
      accumulate(step.a(), step.b() == step.to() ? forA : partOfA, false);
    } else {
      accumulate(step.a(), partOfA, false);
      accumulate(step.b(), partOfB, minusB);
    }
  }

  private void accumulate(int row, int part, boolean minus) {
    if (part == zero) {
      return;
    }
    int adjoint = rows + row;
    int before = unused.get(row) ? zero : adjoint;
    if (minus) {
      backward.subtract(adjoint, before, part);
    } else if (before != zero || part != adjoint) {
      backward.add(adjoint, before, part);
    }
    unused.clear(row);
  }

  /**
   * For an operation's reverse pass: it overwrote this row, so the adjoint goes no further back.
   */
  public void discard(int row) {
    unused.set(row);
  }

  /** For an operation's reverse pass: the row of an adjoint that it reads or adds to. */
  public int adjoint(int row) {
    if (unused.get(row)) {
      backward.copy(rows + row, zero);
      unused.clear(row);
    }
    return rows + row;
  }

  /** For an operation's reverse pass: adds a step to it. */
  public void apply(LaneOperation operation) {
    backward.apply(operation);
  }

  /** Runs the program for a period, counted from 0. */
  public void forward(int period) {
    forward.run(period);
    System.arraycopy(
        lanes.values, firstSaved * lanes.width(), saved[period], 0, saved[period].length);
  }

  /** Sets all adjoints to 0, before a reverse pass. A recording may be reversed many times. */
  public void clear() {
    Arrays.fill(lanes.values, rows * lanes.width(), 2 * rows * lanes.width(), 0);
  }

  /**
   * Between periods: the result rises by a further {@code slope} for each unit in a row that the
   * next period reads.
   */
  public void seed(int row, int lane, double slope) {
    if (unused.get(row)) {
      throw new IllegalArgumentException("row " + row + " is not carried between periods");
    }
    lanes.values[(rows + row) * lanes.width() + lane] += (float) slope;
  }

  /** Between periods: the derivative of the result by a row. */
  public float slope(int row, int lane) {
    return unused.get(row) ? 0 : lanes.get(rows + row, lane);
  }

  /** Takes the adjoints from the end of a period to its start. */
  public void backward(int period) {
    System.arraycopy(
        saved[period], 0, lanes.values, firstSaved * lanes.width(), saved[period].length);
    backward.run(period);
  }
}
