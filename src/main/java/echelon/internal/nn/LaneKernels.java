package echelon.internal.nn;

import static echelon.internal.nn.VectorKernels.S;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The kernels of {@link LaneNetwork} in explicit SIMD. They round exactly as {@link VectorKernels}
 * does.
 */
final class LaneKernels {
  private static final int TILE = 6;

  /** From here up floats are whole, so adding and subtracting it rounds a smaller one to even. */
  private static final float WHOLE = 0x1p23f;

  private LaneKernels() {}

  /** One vector of {@link Kernels#orderUpTo}. JDK 17 has no fast rounding of vectors. */
  static void orderUpTo(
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
    int inputs = in.length / Matrix.LANES;
    int units = out.length / Matrix.LANES;
    int biases = at + inputs * units;
    float floor = relu ? 0 : Float.NEGATIVE_INFINITY;
    for (int lane = 0; lane < Matrix.LANES; lane += S.length()) {
      if (units < TILE) {
        for (int unit = 0; unit < units; unit++) {
          tile1(
              w,
              at + unit * inputs,
              biases + unit,
              in,
              lane,
              out,
              unit * Matrix.LANES + lane,
              floor);
        }
      } else {
        for (int next = 0; next < units; next += TILE) {
          int unit = Math.min(next, units - TILE); // The last tile overlaps the one before it.
          tile6(
              w,
              at + unit * inputs,
              biases + unit,
              in,
              lane,
              out,
              unit * Matrix.LANES + lane,
              floor);
        }
      }
    }
  }

  private static void tile6(
      float[] w, int row, int biasAt, float[] in, int lane, float[] out, int outAt, float floor) {
    int inputs = in.length / Matrix.LANES;
    FloatVector c0 = FloatVector.zero(S);
    FloatVector c1 = FloatVector.zero(S);
    FloatVector c2 = FloatVector.zero(S);
    FloatVector c3 = FloatVector.zero(S);
    FloatVector c4 = FloatVector.zero(S);
    FloatVector c5 = FloatVector.zero(S);
    for (int k = 0; k < inputs; k++) {
      FloatVector x = fromArray(S, in, k * Matrix.LANES + lane);
      c0 = FloatVector.broadcast(S, w[row + k]).fma(x, c0);
      c1 = FloatVector.broadcast(S, w[row + inputs + k]).fma(x, c1);
      c2 = FloatVector.broadcast(S, w[row + 2 * inputs + k]).fma(x, c2);
      c3 = FloatVector.broadcast(S, w[row + 3 * inputs + k]).fma(x, c3);
      c4 = FloatVector.broadcast(S, w[row + 4 * inputs + k]).fma(x, c4);
      c5 = FloatVector.broadcast(S, w[row + 5 * inputs + k]).fma(x, c5);
    }
    c0 = c0.add(w[biasAt]);
    c0.blend(floor, c0.lt(floor)).intoArray(out, outAt);
    c1 = c1.add(w[biasAt + 1]);
    c1.blend(floor, c1.lt(floor)).intoArray(out, outAt + Matrix.LANES);
    c2 = c2.add(w[biasAt + 2]);
    c2.blend(floor, c2.lt(floor)).intoArray(out, outAt + 2 * Matrix.LANES);
    c3 = c3.add(w[biasAt + 3]);
    c3.blend(floor, c3.lt(floor)).intoArray(out, outAt + 3 * Matrix.LANES);
    c4 = c4.add(w[biasAt + 4]);
    c4.blend(floor, c4.lt(floor)).intoArray(out, outAt + 4 * Matrix.LANES);
    c5 = c5.add(w[biasAt + 5]);
    c5.blend(floor, c5.lt(floor)).intoArray(out, outAt + 5 * Matrix.LANES);
  }

  private static void tile1(
      float[] w, int row, int biasAt, float[] in, int lane, float[] out, int outAt, float floor) {
    int inputs = in.length / Matrix.LANES;
    FloatVector c0 = FloatVector.zero(S);
    for (int k = 0; k < inputs; k++) {
      FloatVector x = fromArray(S, in, k * Matrix.LANES + lane);
      c0 = FloatVector.broadcast(S, w[row + k]).fma(x, c0);
    }
    c0 = c0.add(w[biasAt]);
    c0.blend(floor, c0.lt(floor)).intoArray(out, outAt);
  }
}
