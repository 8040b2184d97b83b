package echelon.internal.parallel;

import java.util.Arrays;

/**
 * Rows of floats with one lane for each of several episodes, and arithmetic on whole rows. Rules
 * that are written with it run on one episode in plain code, and on {@link #WIDTH} in SIMD. Whole
 * numbers are exact up to 2^24. Serves one thread.
 */
public final class Lanes {
  /** As many floats as the widest SIMD register holds. */
  public static final int WIDTH = 16;

  private final int width;
  private final float[] values;
  private final LaneArithmetic arithmetic;

  public Lanes(int rows, int width) {
    this.width = width;
    arithmetic = width == WIDTH ? widest() : new PlainArithmetic(width);
    values = new float[Math.multiplyExact(rows, width)];
  }

  private static LaneArithmetic widest() {
    return VectorApi.create(LaneArithmetic.class, "VectorArithmetic")
        .orElseGet(() -> new PlainArithmetic(WIDTH));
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

  public void clear() {
    Arrays.fill(values, 0);
  }

  /** Fills {@code into} with the rows from {@code first} on. */
  public void read(int first, float[] into) {
    System.arraycopy(values, first * width, into, 0, into.length);
  }

  /** The same for one lane. Returns {@code into}. */
  public float[] read(int first, int lane, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = get(first + i, lane);
    }
    return into;
  }

  /** Overwrites a row with row number {@code from} of {@code source}. */
  public void write(int to, float[] source, int from) {
    arithmetic.copy(values, to * width, source, from * width);
  }

  public void copy(int to, int from) {
    write(to, values, from);
  }

  /** Each of {@code count} rows from {@code first} takes the value of the row after it. */
  public void shift(int first, int count) {
    for (int row = first; row < first + count; row++) {
      copy(row, row + 1);
    }
  }

  public void add(int to, int a, int b) {
    arithmetic.add(values, to * width, a * width, b * width);
  }

  public void subtract(int to, int a, int b) {
    arithmetic.subtract(values, to * width, a * width, b * width);
  }

  public void min(int to, int a, int b) {
    arithmetic.min(values, to * width, a * width, b * width);
  }

  /** {@code sign * a + offset}, kept between 0 and {@code most}. */
  public void clamp(int to, float sign, int a, float offset, float most) {
    arithmetic.clamp(values, to * width, sign, a * width, offset, most);
  }
}
