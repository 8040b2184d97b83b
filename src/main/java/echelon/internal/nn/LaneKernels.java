package echelon.internal.nn;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels of {@link LaneMlp} in explicit SIMD. They round exactly as {@link VectorKernels}
 * does.
 */
final class LaneKernels {
  private static final int LANES = Matrix.LANES;

  /** A tile works on two vectors, so that each weight is loaded once for both. */
  static final VectorSpecies<Float> S =
      2 * VectorKernels.S.length() > LANES ? FloatVector.SPECIES_256 : VectorKernels.S;

  private static final int SECOND = S.length();

  /** Masking an index tells the compiler that it cannot overflow, which halves the address code. */
  static final int INDEX = (1 << 30) - 1;

  /** Adding and subtracting this rounds a float to even, if it is under a third of this in size. */
  private static final float WHOLE = 0x1.8p23f;

  private LaneKernels() {}

  /** Returns false, for the scalar fallback, if a level is very large or a stock is fractional. */
  static boolean orderUpTo(
      float[] levels, int level, float[] stocks, int stock, float most, float[] orders, int order) {
    for (int lane = 0; lane < LANES; lane += S.length()) {
      FloatVector y = fromArray(S, stocks, (stock & INDEX) + lane);
      if (!fromArray(S, levels, (level & INDEX) + lane)
          .abs()
          .lt(WHOLE / 3)
          .and(y.add(WHOLE).sub(WHOLE).eq(y))
          .allTrue()) {
        return false;
      }
      roundAndClamp(levels, level + lane, stocks, stock + lane, most, orders, order + lane);
    }
    return true;
  }

  /** JDK 17 has no fast rounding of vectors. */
  private static void roundAndClamp(
      float[] levels, int level, float[] stocks, int stock, float most, float[] orders, int order) {
    FloatVector x = fromArray(S, levels, level & INDEX);
    FloatVector y = fromArray(S, stocks, stock & INDEX);
    FloatVector rounded = x.add(WHOLE).sub(WHOLE);
    rounded = rounded.blend(rounded.add(1), x.sub(rounded).eq(0.5f));
    FloatVector wanted = rounded.sub(y);
    wanted = wanted.blend(0f, wanted.lt(0f));
    FloatVector.broadcast(S, most).blend(wanted, wanted.lt(most)).intoArray(orders, order & INDEX);
  }

  static void shallow(float[] w, float[] in, int from, int end, float[] zeros, float[] out) {
    for (int at = 0, next = 0; at < w.length; at = next) {
      for (int lane = 0; lane < LANES; lane += 2 * S.length()) {
        next = addUnits(w, at, in, from, end, at == 0 ? zeros : out, out, lane);
      }
    }
  }

  /**
   * Adds a tile of hidden units' contribution to each output, keeping the units in registers.
   * Returns the index of the next tile's weights.
   */
  private static int addUnits(
      float[] w, int first, float[] in, int from, int end, float[] sums, float[] out, int lane) {
    FloatVector a0 = FloatVector.zero(S);
    FloatVector b0 = a0;
    FloatVector a1 = FloatVector.zero(S);
    FloatVector b1 = a1;
    FloatVector a2 = FloatVector.zero(S);
    FloatVector b2 = a2;
    FloatVector a3 = FloatVector.zero(S);
    FloatVector b3 = a3;
    int at = first & INDEX;
    // With < the compiler would unroll this short loop, which makes it slower.
    for (int k = from + lane; k != end + lane; k += LANES, at += ShallowKernel.TILE) {
      FloatVector x = fromArray(S, in, k & INDEX);
      FloatVector y = fromArray(S, in, (k & INDEX) + SECOND);
      FloatVector weight = FloatVector.broadcast(S, w[at + 3]);
      a3 = weight.fma(x, a3);
      b3 = weight.fma(y, b3);
      weight = FloatVector.broadcast(S, w[at + 2]);
      a2 = weight.fma(x, a2);
      b2 = weight.fma(y, b2);
      weight = FloatVector.broadcast(S, w[at + 1]);
      a1 = weight.fma(x, a1);
      b1 = weight.fma(y, b1);
      weight = FloatVector.broadcast(S, w[at]);
      a0 = weight.fma(x, a0);
      b0 = weight.fma(y, b0);
    }
    a3 = a3.add(w[at + 3]);
    a3 = a3.blend(0f, a3.lt(0f));
    b3 = b3.add(w[at + 3]);
    b3 = b3.blend(0f, b3.lt(0f));
    a2 = a2.add(w[at + 2]);
    a2 = a2.blend(0f, a2.lt(0f));
    b2 = b2.add(w[at + 2]);
    b2 = b2.blend(0f, b2.lt(0f));
    a1 = a1.add(w[at + 1]);
    a1 = a1.blend(0f, a1.lt(0f));
    b1 = b1.add(w[at + 1]);
    b1 = b1.blend(0f, b1.lt(0f));
    a0 = a0.add(w[at]);
    a0 = a0.blend(0f, a0.lt(0f));
    b0 = b0.add(w[at]);
    b0 = b0.blend(0f, b0.lt(0f));
    at += ShallowKernel.TILE;
    int to = lane;
    do {
      FloatVector bias = FloatVector.broadcast(S, w[at + ShallowKernel.TILE]);
      FloatVector x = fromArray(S, sums, to & INDEX);
      FloatVector y = fromArray(S, sums, (to & INDEX) + SECOND);
      FloatVector weight = FloatVector.broadcast(S, w[at]);
      x = weight.fma(a0, x);
      y = weight.fma(b0, y);
      weight = FloatVector.broadcast(S, w[at + 1]);
      x = weight.fma(a1, x);
      y = weight.fma(b1, y);
      weight = FloatVector.broadcast(S, w[at + 2]);
      x = weight.fma(a2, x);
      y = weight.fma(b2, y);
      weight = FloatVector.broadcast(S, w[at + 3]);
      x = weight.fma(a3, x);
      y = weight.fma(b3, y);
      x.add(bias).intoArray(out, to & INDEX);
      y.add(bias).intoArray(out, (to & INDEX) + SECOND);
      at += ShallowKernel.TILE + 1;
      to += LANES;
    } while (to < out.length);
    return at;
  }
}
