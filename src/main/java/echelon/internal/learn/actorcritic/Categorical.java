package echelon.internal.learn.actorcritic;

import echelon.internal.learn.EntropySettings;
import echelon.internal.nn.Kernels;
import echelon.internal.nn.Matrix;
import echelon.internal.random.RandomStream;
import java.util.Arrays;

/**
 * A distribution that keeps a table of every choice's probability.
 *
 * <p>Tables are indexed {@code [choice][row]}. Loops then run along rows with one shared index,
 * which the JIT compiler turns into SIMD by itself.
 */
abstract sealed class Categorical implements Distribution
    permits ChoiceDistribution, LevelDistribution {
  private final Kernels kernels = Kernels.best();
  private final float[][] logProbabilities;
  private final float[][] probabilities;
  private final float[][] gradient;
  private final float[] entropies;
  private final float[] sums;
  private final float[] logSums;

  Categorical(int choices, int maxRows) {
    int rows = Matrix.pad(maxRows);
    logProbabilities = new float[choices][rows];
    probabilities = new float[choices][rows];
    gradient = new float[choices][rows];
    entropies = new float[rows];
    sums = new float[rows];
    logSums = new float[rows];
  }

  /** Writes logits whose largest in each row is zero. */
  abstract void logits(Matrix outputs, Batch batch, int rows, float[][] logits);

  @Override
  public final void set(Matrix outputs, Batch batch, int rows) {
    logits(outputs, batch, rows, logProbabilities);
    Arrays.fill(sums, 0, rows, 0);
    Arrays.fill(entropies, 0, rows, 0);
    for (int choice = 0; choice < choices(); choice++) {
      kernels.exp(logProbabilities[choice], probabilities[choice], Matrix.pad(rows));
      add(probabilities[choice], rows);
    }
    for (int row = 0; row < rows; row++) {
      logSums[row] = (float) Math.log(sums[row]);
      sums[row] = 1 / sums[row];
    }
    for (int choice = 0; choice < choices(); choice++) {
      normalise(probabilities[choice], logProbabilities[choice], rows);
    }
  }

  private void add(float[] weights, int rows) {
    for (int row = 0; row < rows; row++) {
      sums[row] += weights[row];
    }
  }

  private void normalise(float[] weights, float[] logits, int rows) {
    for (int row = 0; row < rows; row++) {
      float probability = weights[row] * sums[row];
      float log = logits[row] - logSums[row];
      weights[row] = probability;
      logits[row] = log;
      entropies[row] -= probability * log;
    }
  }

  final int choices() {
    return probabilities.length;
  }

  @Override
  public final float logProbability(int row, int choice) {
    return logProbabilities[choice][row];
  }

  @Override
  public final float entropy(int row) {
    return entropies[row];
  }

  @Override
  public final double meanEntropy(int rows) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += entropies[row];
    }
    return sum / rows;
  }

  @Override
  public final double entropyShortfall(EntropySettings entropy, double progress, int rows) {
    return entropy.target(progress, choices()) - meanEntropy(rows);
  }

  @Override
  public final int sample(int row, RandomStream random) {
    float left = random.nextFloat();
    int likeliest = 0;
    for (int choice = 0; choice < choices(); choice++) {
      left -= probabilities[choice][row];
      if (left < 0) {
        return choice;
      }
      likeliest = probabilities[choice][row] > probabilities[likeliest][row] ? choice : likeliest;
    }
    return likeliest; // Rounding left the probabilities a hair short of 1.
  }

  @Override
  public final void expect(float[][] values, int rows, float[] means) {
    Arrays.fill(means, 0, rows, 0);
    for (int choice = 0; choice < choices(); choice++) {
      addProducts(probabilities[choice], values[choice], rows, means);
    }
  }

  static void addProducts(float[] first, float[] second, int rows, float[] sums) {
    for (int row = 0; row < rows; row++) {
      sums[row] += first[row] * second[row];
    }
  }

  /** The loss's gradient with respect to the logits, as the methods below have built it up. */
  final float[][] logitGradient() {
    return gradient;
  }

  @Override
  public final void rewardEntropy(float weight, int rows) {
    for (int choice = 0; choice < choices(); choice++) {
      float[] p = probabilities[choice];
      float[] log = logProbabilities[choice];
      float[] g = gradient[choice];
      for (int row = 0; row < rows; row++) {
        g[row] = weight * p[row] * (log[row] + entropies[row]);
      }
    }
  }

  @Override
  public final void rewardExpectation(float weight, float[][] values, float[] means, int rows) {
    for (int choice = 0; choice < choices(); choice++) {
      float[] p = probabilities[choice];
      float[] value = values[choice];
      float[] g = gradient[choice];
      for (int row = 0; row < rows; row++) {
        g[row] -= weight * p[row] * (value[row] - means[row]);
      }
    }
  }

  @Override
  public final void rewardLikelihood(float[] weights, int[] chosen, int rows) {
    for (int choice = 0; choice < choices(); choice++) {
      addProducts(probabilities[choice], weights, rows, gradient[choice]);
    }
    for (int row = 0; row < rows; row++) {
      gradient[chosen[row]][row] -= weights[row];
    }
  }
}
