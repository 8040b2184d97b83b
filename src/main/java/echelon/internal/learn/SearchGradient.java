package echelon.internal.learn;

import echelon.internal.learn.policy.DivergedException;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * The gradient estimate of evolution strategies: each pair's perturbation, weighted by the
 * difference between its two returns.
 *
 * <p>Differences are divided by their root mean square, so the unit of money does not matter. That
 * is averaged over generations, or a generation with a rare, costly shortage would be scaled down.
 */
public final class SearchGradient {
  private final double memory;
  private double meanSquare;

  /** Each generation keeps the share {@code memory} of the mean square before it. */
  public SearchGradient(double memory) {
    this.memory = memory;
  }

  /** Candidate {@code 2i} added {@code noise[i]} to the parameters, and the next subtracted it. */
  public void estimate(float[][] noise, double[] returns, double[] gradient) {
    int pairs = returns.length / 2;
    Arrays.fill(gradient, 0);
    double squares = 0;
    for (int pair = 0; pair < pairs; pair++) {
      double difference = returns[2 * pair] - returns[2 * pair + 1];
      squares += difference * difference / pairs;
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] += difference * noise[pair][i];
      }
    }
    if (!Double.isFinite(squares)) {
      throw new DivergedException("its return is not a finite number");
    }
    if (squares > 0) {
      meanSquare += (meanSquare == 0 ? 1 : 1 - memory) * (squares - meanSquare);
      double scale = 1 / (pairs * Math.sqrt(meanSquare));
      Arrays.setAll(gradient, i -> scale * gradient[i]);
    }
  }

  public void sync(StateStream stream) throws IOException {
    meanSquare = stream.sync(meanSquare);
  }
}
