package echelon.internal.nn;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Matrix products for processors with 16 vector registers, written like {@link VectorKernels}.
 *
 * <p>The rows of a wide matrix lie a power of two apart, so a few of its columns fill only a few
 * sets of the cache. So each panel of columns is first packed into a contiguous array, as in Goto
 * and van de Geijn's "Anatomy of high-performance matrix multiplication" (2008). Its fixed stride
 * also lets the JIT compiler drop bounds checks.
 */
final class PackedProducts {
  private static final VectorSpecies<Float> S = VectorKernels.S;
  private static final int L = S.length();
  private static final int PANEL = 2 * L;

  private float[] panel = new float[0];
  private float[][] columns = new float[0][];

  /**
   * Whether {@code a} is a matrix or a transposed one, and has enough rows to repay the copying.
   */
  static boolean fits(int aRow, int aStep, int rows) {
    return PANEL <= Matrix.LANES && rows >= 8 && (aStep == 1 || (aRow == 1 && aStep % PANEL == 0));
  }

  /** As {@link Kernels#multiply}, for rows that are a multiple of 4. */
  void multiply(
      float[] a, int aRow, int aStep, float[] b, float[] c, int rows, int depth, int width) {
    int panels = aStep == 1 ? 0 : (rows + PANEL - 1) / PANEL;
    if (panel.length < depth * PANEL || columns.length < panels) {
      panel = new float[Math.max(panel.length, depth * PANEL)];
      columns = new float[Math.max(columns.length, panels)][panel.length];
    }
    for (int i = 0; i < panels; i++) {
      pack(a, i * PANEL, aStep, depth, columns[i]);
    }
    for (int j = 0; j < width; j += PANEL) {
      pack(b, j, width, depth, panel);
      for (int i = 0; i < rows; i += 4) {
        if (aStep == 1) {
          alongRows(a, i * aRow, aRow, panel, c, i * width + j, depth, width);
        } else {
          downColumns(columns[i / PANEL], i % PANEL, panel, c, i * width + j, depth, width);
        }
      }
    }
  }

  private static void pack(float[] matrix, int first, int stride, int depth, float[] into) {
    for (int k = 0; k < depth; k++) {
      fromArray(S, matrix, first + k * stride).intoArray(into, k * PANEL);
      fromArray(S, matrix, first + k * stride + L).intoArray(into, k * PANEL + L);
    }
  }

  /** Four rows of a matrix times a panel. */
  private static void alongRows(
      float[] a, int aAt, int aRow, float[] b, float[] c, int cAt, int depth, int width) {
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = FloatVector.zero(S);
    FloatVector c10 = FloatVector.zero(S);
    FloatVector c11 = FloatVector.zero(S);
    FloatVector c20 = FloatVector.zero(S);
    FloatVector c21 = FloatVector.zero(S);
    FloatVector c30 = FloatVector.zero(S);
    FloatVector c31 = FloatVector.zero(S);
    int second = aAt + aRow;
    int third = second + aRow;
    int fourth = third + aRow;
    for (int k = 0; k < depth; k++) {
      FloatVector b0 = fromArray(S, b, k * PANEL);
      FloatVector b1 = fromArray(S, b, k * PANEL + L);
      FloatVector a0 = FloatVector.broadcast(S, a[aAt + k]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      FloatVector a1 = FloatVector.broadcast(S, a[second + k]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      FloatVector a2 = FloatVector.broadcast(S, a[third + k]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      FloatVector a3 = FloatVector.broadcast(S, a[fourth + k]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + L);
    c10.intoArray(c, cAt + width);
    c11.intoArray(c, cAt + width + L);
    c20.intoArray(c, cAt + 2 * width);
    c21.intoArray(c, cAt + 2 * width + L);
    c30.intoArray(c, cAt + 3 * width);
    c31.intoArray(c, cAt + 3 * width + L);
  }

  /** Four columns of one panel times another. */
  private static void downColumns(
      float[] a, int aAt, float[] b, float[] c, int cAt, int depth, int width) {
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = FloatVector.zero(S);
    FloatVector c10 = FloatVector.zero(S);
    FloatVector c11 = FloatVector.zero(S);
    FloatVector c20 = FloatVector.zero(S);
    FloatVector c21 = FloatVector.zero(S);
    FloatVector c30 = FloatVector.zero(S);
    FloatVector c31 = FloatVector.zero(S);
    for (int k = 0; k < depth; k++) {
      FloatVector b0 = fromArray(S, b, k * PANEL);
      FloatVector b1 = fromArray(S, b, k * PANEL + L);
      FloatVector a0 = FloatVector.broadcast(S, a[k * PANEL + aAt]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      FloatVector a1 = FloatVector.broadcast(S, a[k * PANEL + aAt + 1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      FloatVector a2 = FloatVector.broadcast(S, a[k * PANEL + aAt + 2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      FloatVector a3 = FloatVector.broadcast(S, a[k * PANEL + aAt + 3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + L);
    c10.intoArray(c, cAt + width);
    c11.intoArray(c, cAt + width + L);
    c20.intoArray(c, cAt + 2 * width);
    c21.intoArray(c, cAt + 2 * width + L);
    c30.intoArray(c, cAt + 3 * width);
    c31.intoArray(c, cAt + 3 * width + L);
  }
}
