package echelon.internal.nn;

import echelon.internal.lanes.Lanes;
import java.util.Arrays;

/** Rows of floats, each padded with zeros to a whole number of the widest SIMD registers. */
public final class Matrix {
  static final int LANES = Lanes.WIDTH;

  private final int columns;
  final int stride;
  private final float[] data;

  public Matrix(int rows, int columns) {
    this.columns = columns;
    stride = pad(columns);
    data = new float[Math.multiplyExact(rows, stride)];
  }

  /** The least length from {@code length} up that the kernels take. */
  public static int pad(int length) {
    return (length + LANES - 1) / LANES * LANES;
  }

  public int columns() {
    return columns;
  }

  /** The live storage. */
  public float[] data() {
    return data;
  }

  /** Where a row starts in {@link #data()}. */
  public int start(int row) {
    return row * stride;
  }

  public float get(int row, int column) {
    return data[row * stride + column];
  }

  public void set(int row, int column, float value) {
    data[row * stride + column] = value;
  }

  /** Fills a row from {@code source}, starting there at {@code from}. */
  public void setRow(int row, float[] source, int from) {
    System.arraycopy(source, from, data, row * stride, columns);
  }

  public void clear(int rows) {
    Arrays.fill(data, 0, rows * stride, 0);
  }
}
