package echelon.internal.nn;

import echelon.internal.lanes.Lanes;
import java.util.Arrays;

/** Rows of floats, each padded with zeros to a whole number of the widest SIMD registers. */
@SuppressWarnings("ArrayRecordComponent") // The data is live, and never compared.
public record Matrix(int columns, int stride, float[] data) {
  static final int LANES = Lanes.WIDTH;

  public Matrix(int rows, int columns) {
    this(columns, pad(columns), new float[Math.multiplyExact(rows, pad(columns))]);
  }

  /** Rounds a length up to a multiple of {@link #LANES}, as the kernels require. */
  public static int pad(int length) {
    return (length + LANES - 1) / LANES * LANES;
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
