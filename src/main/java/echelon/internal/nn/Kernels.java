package echelon.internal.nn;

import echelon.internal.parallel.VectorApi;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of the fused path. Every width and length is a multiple of {@link Matrix#LANES}.
 * Not thread-safe.
 */
public interface Kernels {
  /** {@link #exp} clamps its input to this, so that later results do not become subnormal. */
  float EXP_FLOOR = -30;

  /** Adam's moments are flushed to zero below this, as subnormal floats are slow. */
  float TINY = 1e-30f;

  /** Explicit SIMD if this JVM has the Vector API and can compile it, and plain loops if not. */
  static Kernels best() {
    return VectorApi.create(Kernels.class, "VectorKernels").orElseGet(PlainKernels::new);
  }

  /**
   * {@code c[i][j] = sum over k of a[i * aRow + k * aStep] * b[k][j]}, for {@code i < rows}, {@code
   * k < depth} and {@code j < width}. The two strides let {@code a} be read transposed.
   */
  void multiply(
      float[] a, int aRow, int aStep, float[] b, float[] c, int rows, int depth, int width);

  /** Adds {@code bias} to each row and applies the activation, if there is one. */
  void activate(float[] values, float[] bias, int rows, @Nullable Activation activation);

  /**
   * Computes {@code round(level) - (long) stock}, clamped to between 0 and {@code most}, in each of
   * {@link Matrix#LANES} lanes. Rounds as {@link Math#round} does.
   */
  default void orderUpTo(
      float[] levels, int level, float[] stocks, int stock, float most, float[] orders, int order) {
    for (int lane = 0; lane < Matrix.LANES; lane++) {
      long wanted = Math.round(levels[level + lane]) - (long) stocks[stock + lane];
      orders[order + lane] = Math.max(0, Math.min((float) wanted, most));
    }
  }

  /** Multiplies {@code gradient} by the slope of the activation that gave {@code outputs}. */
  void chain(float[] gradient, float[] outputs, int length, Activation activation);

  /** Sums the rows of {@code values} into {@code sums}. */
  void sumRows(float[] values, int rows, float[] sums);

  /** One Adam step; {@code rate} includes the bias correction. */
  void adam(float[] parameters, float[] gradient, float[] mean, float[] square, float rate);

  /** Moves {@code target} a share {@code rate} of the way to {@code source}. */
  void blend(float[] target, float[] source, float rate);

  /** The exponential of numbers that are at most zero. */
  void exp(float[] from, float[] to, int length);
}
