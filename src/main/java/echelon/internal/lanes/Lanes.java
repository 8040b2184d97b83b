package echelon.internal.lanes;

import echelon.internal.parallel.VectorApi;
import java.util.Arrays;

/**
 * Rows of floats, with one lane for each of several episodes. Whole numbers are exact up to 2^24.
 * Serves one thread.
 */
public final class Lanes {
  /** As many floats as the widest SIMD register holds. */
  public static final int WIDTH = 16;

  final float[] values;
  final Interpreter interpreter;
  private final int width;

  public Lanes(int rows, int width) {
    this.width = width;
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
  public void clear(int rows) {
    Arrays.fill(values, 0, rows * width, 0);
  }

  /** The live array, indexed {@code row * width + lane}. */
  public float[] values() {
    return values;
  }

  /** Fills {@code into} with one lane of the rows from {@code first} on, and returns it. */
  public float[] read(int first, int lane, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = get(first + i, lane);
    }
    return into;
  }

  /** Overwrites a row with row number {@code from} of {@code source}. */
  public void write(int to, float[] source, int from) {
    interpreter.copy(source, from * width, values, to * width);
  }
}
