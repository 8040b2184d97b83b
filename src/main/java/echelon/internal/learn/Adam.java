package echelon.internal.learn;

import echelon.internal.learn.policy.DivergedException;
import echelon.internal.state.StateStream;
import java.io.IOException;

/**
 * Adam (Kingma and Ba 2015, "Adam: a method for stochastic optimization") with gradient clipping.
 * Both the clipping and epsilon follow the recent gradients' norm, so the unit of money does not
 * matter.
 */
public final class Adam {
  /** A gradient's norm is cut to this multiple of the usual one. */
  private static final double CLIP = 2;

  /** A parameter whose gradient is this small a share of the others' has only rounding errors. */
  private static final double EPSILON = 1e-4;

  private static final double NORM_MEMORY = 0.9;

  private final double beta1;
  private final double beta2;
  private final double[] mean;
  private final double[] square;
  private double usualNorm;
  private long steps;

  public Adam(int size, double beta1, double beta2) {
    this.beta1 = beta1;
    this.beta2 = beta2;
    mean = new double[size];
    square = new double[size];
  }

  /**
   * Replaces a gradient by the direction of the next step, whose entries are about 1 at most.
   * Returns the gradient's norm.
   */
  public double direct(double[] gradient) {
    double squares = 0;
    for (double slope : gradient) {
      squares += slope * slope;
    }
    double norm = Math.sqrt(squares);
    if (!Double.isFinite(norm)) {
      throw new DivergedException("its gradient is not a finite number");
    }
    if (norm == 0) {
      return 0;
    }
    double clipped = steps == 0 ? norm : Math.min(norm, CLIP * usualNorm);
    usualNorm += (steps == 0 ? 1 : 1 - NORM_MEMORY) * (clipped - usualNorm);
    double t = (double) ++steps;
    double correction = Math.sqrt(1 - StrictMath.pow(beta2, t)) / (1 - StrictMath.pow(beta1, t));
    double epsilon = EPSILON * usualNorm / Math.sqrt(gradient.length);
    double scale = clipped / norm;
    for (int i = 0; i < gradient.length; i++) {
      double slope = scale * gradient[i];
      mean[i] += (1 - beta1) * (slope - mean[i]);
      square[i] += (1 - beta2) * (slope * slope - square[i]);
      gradient[i] = correction * mean[i] / (Math.sqrt(square[i]) + epsilon);
    }
    return norm;
  }

  public void sync(StateStream stream) throws IOException {
    steps = stream.sync(steps);
    usualNorm = stream.sync(usualNorm);
    stream.sync(mean);
    stream.sync(square);
  }
}
