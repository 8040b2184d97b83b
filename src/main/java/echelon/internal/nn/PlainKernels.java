package echelon.internal.nn;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Kernels for a JVM without the Vector API, in loops that its compiler can vectorise itself. */
final class PlainKernels implements Kernels {
  // HotSpot vectorises a loop only if all its arrays share one index, so rows get their own arrays.
  private float[][] rowsOfB = new float[0][];
  private float[] sums = new float[0];

  @Override
  public void multiply(
      float[] a, int aRow, int aStep, float[] b, float[] c, int rows, int depth, int width) {
    if (rowsOfB.length < depth || sums.length < width) {
      sums = new float[Math.max(width, sums.length)];
      rowsOfB = new float[Math.max(depth, rowsOfB.length)][sums.length];
    }
    for (int k = 0; k < depth; k++) {
      System.arraycopy(b, k * width, rowsOfB[k], 0, width);
    }
    for (int i = 0; i < rows; i++) {
      Arrays.fill(sums, 0, width, 0);
      int k = 0;
      for (; k + 4 <= depth; k += 4) {
        addFour(a, i * aRow + k * aStep, aStep, k, width);
      }
      for (; k < depth; k++) {
        addOne(a[i * aRow + k * aStep], rowsOfB[k], width);
      }
      System.arraycopy(sums, 0, c, i * width, width);
    }
  }

  private void addFour(float[] a, int at, int aStep, int k, int width) {
    float a0 = a[at];
    float a1 = a[at + aStep];
    float a2 = a[at + 2 * aStep];
    float a3 = a[at + 3 * aStep];
    float[] b0 = rowsOfB[k];
    float[] b1 = rowsOfB[k + 1];
    float[] b2 = rowsOfB[k + 2];
    float[] b3 = rowsOfB[k + 3];
    float[] c = sums;
    for (int j = 0; j < width; j++) {
      c[j] += a0 * b0[j] + a1 * b1[j] + a2 * b2[j] + a3 * b3[j];
    }
  }

  private void addOne(float a, float[] b, int width) {
    float[] c = sums;
    for (int j = 0; j < width; j++) {
      c[j] += a * b[j];
    }
  }

  @Override
  public void activate(float[] values, float[] bias, int rows, @Nullable Activation activation) {
    for (int row = 0; row < rows; row++) {
      for (int j = 0; j < bias.length; j++) {
        values[row * bias.length + j] += bias[j];
      }
    }
    activate(values, rows * bias.length, activation);
  }

  private static void activate(float[] values, int length, @Nullable Activation activation) {
    if (activation == Activation.RELU) {
      for (int i = 0; i < length; i++) {
        values[i] = Math.max(0, values[i]);
      }
    } else if (activation == Activation.TANH) {
      for (int i = 0; i < length; i++) {
        values[i] = (float) (1 - 2 / (Math.exp(2 * values[i]) + 1));
      }
    }
  }

  @Override
  public void chain(float[] gradient, float[] outputs, int length, Activation activation) {
    if (activation == Activation.RELU) {
      for (int i = 0; i < length; i++) {
        gradient[i] *= Math.signum(outputs[i]);
      }
    } else {
      for (int i = 0; i < length; i++) {
        gradient[i] *= 1 - outputs[i] * outputs[i];
      }
    }
  }

  @Override
  public void sumRows(float[] values, int rows, float[] sums) {
    Arrays.fill(sums, 0);
    for (int row = 0; row < rows; row++) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += values[row * sums.length + j];
      }
    }
  }

  @Override
  public void adam(float[] parameters, float[] gradient, float[] mean, float[] square, float rate) {
    for (int i = 0; i < parameters.length; i++) {
      float g = gradient[i];
      float m = (float) Mlp.BETA1 * mean[i] + (float) (1 - Mlp.BETA1) * g;
      float v = (float) Mlp.BETA2 * square[i] + (float) (1 - Mlp.BETA2) * g * g;
      mean[i] = Math.abs(m) < TINY ? 0 : m;
      square[i] = v < TINY ? 0 : v;
      parameters[i] -= rate * m / ((float) Math.sqrt(v) + (float) Mlp.EPSILON);
    }
  }

  @Override
  public void blend(float[] target, float[] source, float rate) {
    for (int i = 0; i < target.length; i++) {
      target[i] += rate * (source[i] - target[i]);
    }
  }

  @Override
  public void exp(float[] from, float[] to, int length) {
    for (int i = 0; i < length; i++) {
      to[i] = (float) Math.exp(Math.max(EXP_FLOOR, from[i]));
    }
  }
}
