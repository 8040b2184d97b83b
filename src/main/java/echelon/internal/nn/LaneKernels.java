package echelon.internal.nn;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels of {@link LaneNetwork} in explicit SIMD. They round exactly as {@link VectorKernels}
 * does.
 */
final class LaneKernels {
  private static final int LANES = Matrix.LANES;

  /** A tile works on two vectors, so that each weight is loaded once for both. */
  private static final VectorSpecies<Float> S =
      2 * VectorKernels.S.length() > LANES ? FloatVector.SPECIES_256 : VectorKernels.S;

  private static final int SECOND = S.length();

  /** Masking an index tells the compiler that it cannot overflow, which halves the address code. */
  private static final int INDEX = (1 << 30) - 1;

  /** From here up floats are whole, so adding and subtracting it rounds a smaller one to even. */
  private static final float WHOLE = 0x1p23f;

  private LaneKernels() {}

  static void orderUpTo(
      float[] levels, int level, float[] stocks, int stock, float most, float[] orders, int order) {
    for (int lane = 0; lane < LANES; lane += S.length()) {
      roundAndClamp(levels, level + lane, stocks, stock + lane, most, orders, order + lane);
    }
  }

  /** JDK 17 has no fast rounding of vectors. */
  private static void roundAndClamp(
      float[] levels, int level, float[] stocks, int stock, float most, float[] orders, int order) {
    FloatVector x = fromArray(S, levels, level);
    FloatVector size = x.abs();
    FloatVector rounded = size.blend(size.add(WHOLE).sub(WHOLE), size.lt(WHOLE));
    rounded = rounded.blend(rounded.neg(), x.lt(0));
    rounded = rounded.blend(rounded.add(1), x.sub(rounded).eq(0.5f));

    FloatVector y = fromArray(S, stocks, stock);
    size = y.abs();
    FloatVector whole = size.blend(size.add(WHOLE).sub(WHOLE), size.lt(WHOLE));
    whole = whole.blend(whole.sub(1), size.lt(whole));
    whole = whole.blend(whole.neg(), y.lt(0));

    FloatVector wanted = rounded.sub(whole);
    wanted = wanted.blend(0, wanted.lt(1));
    FloatVector.broadcast(S, most).blend(wanted, wanted.lt(most)).intoArray(orders, order);
  }

  static void dense(float[] w, int at, float[] in, float[] out, boolean relu) {
    int units = out.length / LANES;
    float floor = relu ? 0 : Float.NEGATIVE_INFINITY;
    for (int lane = 0; lane < LANES; lane += 2 * S.length()) {
      int unit = 0;
      for (; units - unit >= 4; unit += 4) {
        tile4(w, at + unit, units, in, lane, out, unit * LANES + lane, floor);
      }
      for (; unit < units; unit++) {
        tile1(w, at + unit, units, in, lane, out, unit * LANES + lane, floor);
      }
    }
  }

  private static void tile4(
      float[] w, int first, int units, float[] in, int lane, float[] out, int outAt, float floor) {
    FloatVector a0 = FloatVector.zero(S);
    FloatVector b0 = a0;
    FloatVector a1 = FloatVector.zero(S);
    FloatVector b1 = a1;
    FloatVector a2 = FloatVector.zero(S);
    FloatVector b2 = a2;
    FloatVector a3 = FloatVector.zero(S);
    FloatVector b3 = a3;
    int at = first;
    for (int k = lane; k < in.length; k += LANES, at += units) {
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
    int to = outAt & INDEX;
    a3 = a3.add(w[at + 3]);
    b3 = b3.add(w[at + 3]);
    a3.blend(floor, a3.lt(floor)).intoArray(out, to + 3 * LANES);
    b3.blend(floor, b3.lt(floor)).intoArray(out, to + 3 * LANES + SECOND);
    a2 = a2.add(w[at + 2]);
    b2 = b2.add(w[at + 2]);
    a2.blend(floor, a2.lt(floor)).intoArray(out, to + 2 * LANES);
    b2.blend(floor, b2.lt(floor)).intoArray(out, to + 2 * LANES + SECOND);
    a1 = a1.add(w[at + 1]);
    b1 = b1.add(w[at + 1]);
    a1.blend(floor, a1.lt(floor)).intoArray(out, to + LANES);
    b1.blend(floor, b1.lt(floor)).intoArray(out, to + LANES + SECOND);
    a0 = a0.add(w[at]);
    b0 = b0.add(w[at]);
    a0.blend(floor, a0.lt(floor)).intoArray(out, to);
    b0.blend(floor, b0.lt(floor)).intoArray(out, to + SECOND);
  }

  private static void tile1(
      float[] w, int first, int units, float[] in, int lane, float[] out, int outAt, float floor) {
    FloatVector a0 = FloatVector.zero(S);
    FloatVector b0 = a0;
    int at = first;
    for (int k = lane; k < in.length; k += LANES, at += units) {
      FloatVector x = fromArray(S, in, k & INDEX);
      FloatVector y = fromArray(S, in, (k & INDEX) + SECOND);
      FloatVector weight = FloatVector.broadcast(S, w[at]);
      a0 = weight.fma(x, a0);
      b0 = weight.fma(y, b0);
    }
    int to = outAt & INDEX;
    a0 = a0.add(w[at]);
    b0 = b0.add(w[at]);
    a0.blend(floor, a0.lt(floor)).intoArray(out, to);
    b0.blend(floor, b0.lt(floor)).intoArray(out, to + SECOND);
  }
}
