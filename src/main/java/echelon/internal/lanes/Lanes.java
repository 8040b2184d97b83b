package echelon.internal.lanes;

import echelon.internal.parallel.VectorApi;
import java.util.Arrays;
import java.util.Objects;

/**
 * Rows of floats, with one lane for each of several episodes. Whole numbers are exact up to 2^24.
 * Serves one thread.
 */
public final class Lanes {
  /** As many floats as the widest SIMD register holds. */
  public static final int WIDTH = 16;

  float[] values;
  final Interpreter interpreter;
  private final int width;
  private int rows;

  public Lanes(int rows, int width) {
    this.width = width;
    this.rows = rows;
    values = new float[Math.multiplyExact(rows, width)];
    interpreter =
        width == WIDTH
            ? VectorApi.create(Interpreter.class, "VectorInterpreter")
                .orElseGet(() -> new PlainInterpreter(width))
            : new PlainInterpreter(width);
  }

  public int width() {
    return width;
  }

  public int rows() {
    return rows;
  }

  /** Adds a row, and returns its number. */
  public int add() {
    return add(1);
  }

  /** Adds so many rows, and returns the number of the first. */
  int add(int count) {
    rows += count;
    if (rows * width > values.length) {
      values = Arrays.copyOf(values, Math.multiplyExact(2 * rows, width));
    }
    return rows - count;
  }

  /** Gives up all but the first so many rows, so that others can be added in their place. */
  public void keep(int count) {
    rows = count;
  }

  public float get(int row, int lane) {
    return values[row * width + lane];
  }

  public void set(int row, int lane, float value) {
    values[row * width + lane] = value;
  }

  public void fill(int row, float value) {
    Arrays.fill(values, row * width, (row + 1) * width, value);
  }

  /** Sets the first so many rows to 0. */
  public void clear(int count) {
    Arrays.fill(values, 0, count * width, 0);
  }

  /** The live array, indexed {@code row * width + lane}. Adding a row may replace it. */
  public float[] values() {
    return values;
  }

  /** Fills {@code into} with one lane of some rows, and returns it. */
  public float[] read(int[] some, int lane, float[] into) {
    for (int i = 0; i < some.length; i++) {
      into[i] = get(some[i], lane);
    }
    return into;
  }

  /** Copies some rows, one after another, to the start of {@code into}, and returns it. */
  public float[] gather(int[] some, float[] into) {
    // The vector code does not check its indexes.
    Objects.checkFromIndexSize(0, some.length * width, into.length);
    for (int i = 0; i < some.length; i++) {
      interpreter.copy(values, some[i] * width, into, i * width);
    }
    return into;
  }

  /** Overwrites a row with row number {@code from} of {@code source}. */
  public void write(int to, float[] source, int from) {
    interpreter.copy(source, from * width, values, to * width);
  }

  /** Adds the rows at the start of {@code source} to some rows. */
  public void accumulate(int[] some, float[] source) {
    Objects.checkFromIndexSize(0, some.length * width, source.length);
    for (int i = 0; i < some.length; i++) {
      interpreter.add(source, i * width, values, some[i] * width);
    }
  }
}
