package echelon.internal.nn;

import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * Kernels in explicit SIMD.
 *
 * <p>The tiles are spelled out because a vector stays in a register only while it is a local
 * variable. For the same reason no helper takes or returns one: should the JIT compiler decline to
 * inline it, every vector would be boxed. Only exactly rounded operations are used, in an order
 * that no tile shape changes, so results do not depend on the register width or on when the JIT
 * compiler steps in.
 */
final class VectorKernels implements Kernels, ShallowKernel {
  static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > Matrix.LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int L = S.length();

  /** Sixteen running sums need 32 registers, which AVX-512 has and AVX2 lacks. */
  private static final boolean WIDE_TILES = L == 16;

  private final PackedProducts packed = new PackedProducts();
  private final float[] hidden = new float[TILE * Matrix.LANES];

  @Override
  public void multiply(
      float[] a, int aRow, int aStep, float[] b, float[] c, int rows, int depth, int width) {
    int tiled = rows & ~3;
    int j = 0;
    if (PackedProducts.fits(aRow, aStep, rows)) {
      packed.multiply(a, aRow, aStep, b, c, tiled, depth, width);
      j = width;
    }
    for (; WIDE_TILES && j + 4 * L <= width; j += 4 * L) {
      for (int i = 0; i < tiled; i += 4) {
        tile4x4(a, i * aRow, aRow, aStep, b, j, c, i * width + j, depth, width);
      }
    }
    for (; j + 2 * L <= width; j += 2 * L) {
      for (int i = 0; i < tiled; i += 4) {
        tile4x2(a, i * aRow, aRow, aStep, b, j, c, i * width + j, depth, width);
      }
    }
    for (; j < width; j += L) {
      for (int i = 0; i < tiled; i += 4) {
        tile4x1(a, i * aRow, aRow, aStep, b, j, c, i * width + j, depth, width);
      }
    }
    for (int i = tiled; i < rows; i++) {
      for (j = 0; j + 4 * L <= width; j += 4 * L) {
        tile1x4(a, i * aRow, aStep, b, j, c, i * width + j, depth, width);
      }
      for (; j < width; j += L) {
        tile1x1(a, i * aRow, aStep, b, j, c, i * width + j, depth, width);
      }
    }
  }

  private static void tile4x4(
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      float[] c,
      int cAt,
      int depth,
      int width) {
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = FloatVector.zero(S);
    FloatVector c02 = FloatVector.zero(S);
    FloatVector c03 = FloatVector.zero(S);
    FloatVector c10 = FloatVector.zero(S);
    FloatVector c11 = FloatVector.zero(S);
    FloatVector c12 = FloatVector.zero(S);
    FloatVector c13 = FloatVector.zero(S);
    FloatVector c20 = FloatVector.zero(S);
    FloatVector c21 = FloatVector.zero(S);
    FloatVector c22 = FloatVector.zero(S);
    FloatVector c23 = FloatVector.zero(S);
    FloatVector c30 = FloatVector.zero(S);
    FloatVector c31 = FloatVector.zero(S);
    FloatVector c32 = FloatVector.zero(S);
    FloatVector c33 = FloatVector.zero(S);
    for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += width) {
      FloatVector b0 = fromArray(S, b, j);
      FloatVector b1 = fromArray(S, b, j + L);
      FloatVector b2 = fromArray(S, b, j + 2 * L);
      FloatVector b3 = fromArray(S, b, j + 3 * L);
      FloatVector a0 = FloatVector.broadcast(S, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      c03 = a0.fma(b3, c03);
      FloatVector a1 = FloatVector.broadcast(S, a[i + aRow]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      c13 = a1.fma(b3, c13);
      FloatVector a2 = FloatVector.broadcast(S, a[i + 2 * aRow]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      c23 = a2.fma(b3, c23);
      FloatVector a3 = FloatVector.broadcast(S, a[i + 3 * aRow]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
      c33 = a3.fma(b3, c33);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + L);
    c02.intoArray(c, cAt + 2 * L);
    c03.intoArray(c, cAt + 3 * L);
    c10.intoArray(c, cAt + width);
    c11.intoArray(c, cAt + width + L);
    c12.intoArray(c, cAt + width + 2 * L);
    c13.intoArray(c, cAt + width + 3 * L);
    c20.intoArray(c, cAt + 2 * width);
    c21.intoArray(c, cAt + 2 * width + L);
    c22.intoArray(c, cAt + 2 * width + 2 * L);
    c23.intoArray(c, cAt + 2 * width + 3 * L);
    c30.intoArray(c, cAt + 3 * width);
    c31.intoArray(c, cAt + 3 * width + L);
    c32.intoArray(c, cAt + 3 * width + 2 * L);
    c33.intoArray(c, cAt + 3 * width + 3 * L);
  }

  private static void tile4x2(
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      float[] c,
      int cAt,
      int depth,
      int width) {
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = FloatVector.zero(S);
    FloatVector c10 = FloatVector.zero(S);
    FloatVector c11 = FloatVector.zero(S);
    FloatVector c20 = FloatVector.zero(S);
    FloatVector c21 = FloatVector.zero(S);
    FloatVector c30 = FloatVector.zero(S);
    FloatVector c31 = FloatVector.zero(S);
    for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += width) {
      FloatVector b0 = fromArray(S, b, j);
      FloatVector b1 = fromArray(S, b, j + L);
      FloatVector a0 = FloatVector.broadcast(S, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      FloatVector a1 = FloatVector.broadcast(S, a[i + aRow]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      FloatVector a2 = FloatVector.broadcast(S, a[i + 2 * aRow]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      FloatVector a3 = FloatVector.broadcast(S, a[i + 3 * aRow]);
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

  private static void tile4x1(
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      float[] c,
      int cAt,
      int depth,
      int width) {
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c10 = FloatVector.zero(S);
    FloatVector c20 = FloatVector.zero(S);
    FloatVector c30 = FloatVector.zero(S);
    for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += width) {
      FloatVector b0 = fromArray(S, b, j);
      FloatVector a0 = FloatVector.broadcast(S, a[i]);
      c00 = a0.fma(b0, c00);
      FloatVector a1 = FloatVector.broadcast(S, a[i + aRow]);
      c10 = a1.fma(b0, c10);
      FloatVector a2 = FloatVector.broadcast(S, a[i + 2 * aRow]);
      c20 = a2.fma(b0, c20);
      FloatVector a3 = FloatVector.broadcast(S, a[i + 3 * aRow]);
      c30 = a3.fma(b0, c30);
    }
    c00.intoArray(c, cAt);
    c10.intoArray(c, cAt + width);
    c20.intoArray(c, cAt + 2 * width);
    c30.intoArray(c, cAt + 3 * width);
  }

  private static void tile1x4(
      float[] a, int aAt, int aStep, float[] b, int bAt, float[] c, int cAt, int depth, int width) {
    FloatVector c00 = FloatVector.zero(S);
    FloatVector c01 = FloatVector.zero(S);
    FloatVector c02 = FloatVector.zero(S);
    FloatVector c03 = FloatVector.zero(S);
    for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += width) {
      FloatVector b0 = fromArray(S, b, j);
      FloatVector b1 = fromArray(S, b, j + L);
      FloatVector b2 = fromArray(S, b, j + 2 * L);
      FloatVector b3 = fromArray(S, b, j + 3 * L);
      FloatVector a0 = FloatVector.broadcast(S, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      c03 = a0.fma(b3, c03);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + L);
    c02.intoArray(c, cAt + 2 * L);
    c03.intoArray(c, cAt + 3 * L);
  }

  private static void tile1x1(
      float[] a, int aAt, int aStep, float[] b, int bAt, float[] c, int cAt, int depth, int width) {
    FloatVector c00 = FloatVector.zero(S);
    for (int k = 0, i = aAt, j = bAt; k < depth; k++, i += aStep, j += width) {
      FloatVector b0 = fromArray(S, b, j);
      FloatVector a0 = FloatVector.broadcast(S, a[i]);
      c00 = a0.fma(b0, c00);
    }
    c00.intoArray(c, cAt);
  }

  @Override
  public void activate(float[] values, float[] bias, int rows, @Nullable Activation activation) {
    int width = bias.length;
    boolean relu = activation == Activation.RELU;
    for (int at = 0; at < rows * width; at += width) {
      if (relu) {
        addAndRectify(values, at, bias);
      } else {
        add(values, at, bias, 0, width);
      }
    }
    if (activation == Activation.TANH) {
      tanh(values, rows * width);
    }
  }

  @Override
  public void shallow(float[] weights, float[] in, int from, int end, float[] zeros, float[] out) {
    LaneKernels.shallow(weights, in, from, end, zeros, out);
  }

  @Override
  public void shallowBackward(
      float[] weights, float[] in, float[] outAdjoints, float[] inAdjoints, float[] gradient) {
    BackwardKernel.run(weights, in, outAdjoints, inAdjoints, gradient, hidden);
  }

  @Override
  public void orderUpTo(
      float[] levels, int level, float[] stocks, int stock, float most, float[] orders, int order) {
    if (!LaneKernels.orderUpTo(levels, level, stocks, stock, most, orders, order)) {
      Kernels.super.orderUpTo(levels, level, stocks, stock, most, orders, order);
    }
  }

  private static void addAndRectify(float[] values, int at, float[] bias) {
    for (int j = 0; j < bias.length; j += L) {
      FloatVector x = fromArray(S, values, at + j).add(fromArray(S, bias, j));
      x.blend(0f, x.lt(0f)).intoArray(values, at + j);
    }
  }

  private static void add(float[] sums, int sumsAt, float[] terms, int termsAt, int length) {
    for (int j = 0; j < length; j += L) {
      fromArray(S, sums, sumsAt + j)
          .add(fromArray(S, terms, termsAt + j))
          .intoArray(sums, sumsAt + j);
    }
  }

  /** Lambert's continued fraction for tanh(x / 2), then the doubling formula. */
  private static void tanh(float[] values, int length) {
    for (int i = 0; i < length; i += L) {
      FloatVector half = fromArray(S, values, i).mul(0.5f);
      half = half.blend(-4.5f, half.lt(-4.5f));
      half = half.blend(4.5f, half.compare(VectorOperators.GT, 4.5f));
      FloatVector s = half.mul(half);
      FloatVector p = s.add(378f).mul(s).add(17325f).mul(s).add(135135f).mul(half);
      FloatVector q = s.mul(28f).add(3150f).mul(s).add(62370f).mul(s).add(135135f);
      p.mul(q).mul(2f).div(p.fma(p, q.mul(q))).intoArray(values, i);
    }
  }

  @Override
  public void chain(float[] gradient, float[] outputs, int length, Activation activation) {
    if (activation == Activation.RELU) {
      for (int i = 0; i < length; i += L) {
        fromArray(S, gradient, i).blend(0f, fromArray(S, outputs, i).eq(0f)).intoArray(gradient, i);
      }
    } else {
      for (int i = 0; i < length; i += L) {
        FloatVector y = fromArray(S, outputs, i);
        FloatVector g = fromArray(S, gradient, i);
        g.sub(g.mul(y).mul(y)).intoArray(gradient, i);
      }
    }
  }

  @Override
  public void sumRows(float[] values, int rows, float[] sums) {
    Arrays.fill(sums, 0);
    for (int row = 0; row < rows; row++) {
      add(sums, 0, values, row * sums.length, sums.length);
    }
  }

  @Override
  public void adam(float[] parameters, float[] gradient, float[] mean, float[] square, float rate) {
    for (int i = 0; i < parameters.length; i += L) {
      FloatVector g = fromArray(S, gradient, i);
      FloatVector m =
          fromArray(S, mean, i).mul((float) Mlp.BETA1).add(g.mul((float) (1 - Mlp.BETA1)));
      FloatVector v =
          fromArray(S, square, i).mul((float) Mlp.BETA2).add(g.mul(g).mul((float) (1 - Mlp.BETA2)));
      m.blend(0f, m.abs().lt(TINY)).intoArray(mean, i);
      v.blend(0f, v.lt(TINY)).intoArray(square, i);
      fromArray(S, parameters, i)
          .sub(m.mul(rate).div(v.sqrt().add((float) Mlp.EPSILON)))
          .intoArray(parameters, i);
    }
  }

  @Override
  public void blend(float[] target, float[] source, float rate) {
    for (int i = 0; i < target.length; i += L) {
      FloatVector x = fromArray(S, target, i);
      fromArray(S, source, i).sub(x).mul(rate).add(x).intoArray(target, i);
    }
  }

  /** A Padé approximant of exp(x / 8), squared three times. */
  @Override
  public void exp(float[] from, float[] to, int length) {
    for (int i = 0; i < length; i += L) {
      FloatVector x = fromArray(S, from, i);
      x = x.blend(EXP_FLOOR, x.lt(EXP_FLOOR)).mul(0.125f);
      FloatVector s = x.mul(x);
      FloatVector even = s.mul(30f).add(3360f).mul(s).add(30240f);
      FloatVector odd = s.add(420f).mul(s).add(15120f).mul(x);
      FloatVector y = even.add(odd).div(even.sub(odd));
      y = y.mul(y);
      y = y.mul(y);
      y.mul(y).intoArray(to, i);
    }
  }
}
