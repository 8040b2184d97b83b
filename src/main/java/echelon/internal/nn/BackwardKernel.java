package echelon.internal.nn;

import static echelon.internal.nn.ShallowKernel.PARTS;
import static echelon.internal.nn.ShallowKernel.TILE;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ShallowKernel#shallowBackward} in explicit SIMD. It computes the hidden units again, as
 * that is quicker than fetching them from memory. Lane i and lane i + PARTS share a partial sum, so
 * the register width changes no result.
 */
final class BackwardKernel {
  private static final int LANES = Matrix.LANES;
  private static final VectorSpecies<Float> S = LaneKernels.S;
  private static final int INDEX = LaneKernels.INDEX;

  private BackwardKernel() {}

  /** A tile's units pass through {@code hidden}, first as values and then as adjoints. */
  static void run(
      float[] w,
      float[] in,
      float[] outAdjoints,
      float[] inAdjoints,
      float[] gradient,
      float[] hidden) {
    int biases = in.length / LANES * TILE;
    int size = biases + TILE + outAdjoints.length / LANES * (TILE + 1);
    for (int lane = 0; lane < PARTS; lane += S.length()) {
      for (int tile = 0; tile < w.length; tile += size) {
        activate(w, tile, (tile + biases) & INDEX, in, hidden, lane);
        throughOutputs(w, tile + biases, outAdjoints, gradient, hidden, lane);
        throughInputs(w, tile, in, hidden, inAdjoints, gradient, lane);
      }
      // The last tile holds the outputs' biases.
      for (int k = lane, at = w.length - size + biases + 2 * TILE;
          k < outAdjoints.length;
          k += LANES, at += TILE + 1) {
        fromArray(S, outAdjoints, k)
            .add(fromArray(S, outAdjoints, k + PARTS))
            .add(fromArray(S, gradient, at * PARTS + lane))
            .intoArray(gradient, at * PARTS + lane);
      }
    }
  }

  private static void activate(
      float[] w, int first, int biases, float[] in, float[] hidden, int lane) {
    int at = first & INDEX;
    FloatVector a0 = FloatVector.broadcast(S, w[biases]);
    FloatVector b0 = a0;
    FloatVector a1 = FloatVector.broadcast(S, w[biases + 1]);
    FloatVector b1 = a1;
    FloatVector a2 = FloatVector.broadcast(S, w[biases + 2]);
    FloatVector b2 = a2;
    FloatVector a3 = FloatVector.broadcast(S, w[biases + 3]);
    FloatVector b3 = a3;
    for (int k = lane; k != in.length + lane; k += LANES, at += TILE) {
      FloatVector x = fromArray(S, in, k & INDEX);
      FloatVector y = fromArray(S, in, (k & INDEX) + PARTS);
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
    a0.blend(0f, a0.lt(0f)).intoArray(hidden, lane);
    b0.blend(0f, b0.lt(0f)).intoArray(hidden, lane + PARTS);
    a1.blend(0f, a1.lt(0f)).intoArray(hidden, lane + LANES);
    b1.blend(0f, b1.lt(0f)).intoArray(hidden, lane + LANES + PARTS);
    a2.blend(0f, a2.lt(0f)).intoArray(hidden, lane + 2 * LANES);
    b2.blend(0f, b2.lt(0f)).intoArray(hidden, lane + 2 * LANES + PARTS);
    a3.blend(0f, a3.lt(0f)).intoArray(hidden, lane + 3 * LANES);
    b3.blend(0f, b3.lt(0f)).intoArray(hidden, lane + 3 * LANES + PARTS);
  }

  private static void throughOutputs(
      float[] w, int biases, float[] outAdjoints, float[] gradient, float[] hidden, int lane) {
    for (int unit = 0; unit != TILE; unit++) {
      int row = (unit * LANES + lane) & INDEX;
      FloatVector x = fromArray(S, hidden, row);
      FloatVector y = fromArray(S, hidden, row + PARTS);
      FloatVector a = FloatVector.zero(S);
      FloatVector b = a;
      int at = (biases + TILE + unit) & INDEX;
      int k = lane;
      do {
        FloatVector first = fromArray(S, outAdjoints, k & INDEX);
        FloatVector second = fromArray(S, outAdjoints, (k & INDEX) + PARTS);
        int sum = (at * PARTS + lane) & INDEX;
        second.fma(y, first.fma(x, fromArray(S, gradient, sum))).intoArray(gradient, sum);
        FloatVector weight = FloatVector.broadcast(S, w[at]);
        a = weight.fma(first, a);
        b = weight.fma(second, b);
        at += TILE + 1;
        k += LANES;
      } while (k != outAdjoints.length + lane);
      a = a.blend(0f, x.eq(0f));
      b = b.blend(0f, y.eq(0f));
      a.intoArray(hidden, row);
      b.intoArray(hidden, row + PARTS);
      int bias = ((biases + unit) * PARTS + lane) & INDEX;
      a.add(b).add(fromArray(S, gradient, bias)).intoArray(gradient, bias);
    }
  }

  private static void throughInputs(
      float[] w,
      int first,
      float[] in,
      float[] adjoints,
      float[] inAdjoints,
      float[] gradient,
      int lane) {
    FloatVector a0 = fromArray(S, adjoints, lane);
    FloatVector b0 = fromArray(S, adjoints, lane + PARTS);
    FloatVector a1 = fromArray(S, adjoints, lane + LANES);
    FloatVector b1 = fromArray(S, adjoints, lane + LANES + PARTS);
    FloatVector a2 = fromArray(S, adjoints, lane + 2 * LANES);
    FloatVector b2 = fromArray(S, adjoints, lane + 2 * LANES + PARTS);
    FloatVector a3 = fromArray(S, adjoints, lane + 3 * LANES);
    FloatVector b3 = fromArray(S, adjoints, lane + 3 * LANES + PARTS);
    int at = first & INDEX;
    for (int k = lane; k != in.length + lane; k += LANES, at += TILE) {
      int row = k & INDEX;
      int sum = (at * PARTS + lane) & INDEX;
      FloatVector x = fromArray(S, in, row);
      FloatVector y = fromArray(S, in, row + PARTS);
      b0.fma(y, a0.fma(x, fromArray(S, gradient, sum))).intoArray(gradient, sum);
      b1.fma(y, a1.fma(x, fromArray(S, gradient, sum + PARTS))).intoArray(gradient, sum + PARTS);
      b2.fma(y, a2.fma(x, fromArray(S, gradient, sum + 2 * PARTS)))
          .intoArray(gradient, sum + 2 * PARTS);
      b3.fma(y, a3.fma(x, fromArray(S, gradient, sum + 3 * PARTS)))
          .intoArray(gradient, sum + 3 * PARTS);
      x = fromArray(S, inAdjoints, row);
      y = fromArray(S, inAdjoints, row + PARTS);
      FloatVector weight = FloatVector.broadcast(S, w[at + 3]);
      x = weight.fma(a3, x);
      y = weight.fma(b3, y);
      weight = FloatVector.broadcast(S, w[at + 2]);
      x = weight.fma(a2, x);
      y = weight.fma(b2, y);
      weight = FloatVector.broadcast(S, w[at + 1]);
      x = weight.fma(a1, x);
      y = weight.fma(b1, y);
      weight = FloatVector.broadcast(S, w[at]);
      x = weight.fma(a0, x);
      y = weight.fma(b0, y);
      x.intoArray(inAdjoints, row);
      y.intoArray(inAdjoints, row + PARTS);
    }
  }
}
