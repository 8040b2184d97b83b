package echelon.internal.learn.actorcritic;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.learn.EntropySettings;
import echelon.internal.learn.Noise;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.policy.Head;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * An order-up-to level with logistic noise, rounded to a possible order. The level is the head's
 * single output, counted from the calibrated one in spreads of the agent's orders. A report's bias
 * is such a level on no stock.
 *
 * <p>An order's probability is a difference of two sigmoids, so a row costs the same whether orders
 * run to 10 or to 2,000. The noise follows a schedule, which leaves no entropy to tune.
 */
final class LogisticDistribution implements Distribution {
  /** Noise is counted in steps of this part of the spread, or in whole units if those are more. */
  private static final double STEPS_PER_SPREAD = 3;

  private static final double MIN_PROBABILITY = 1e-12;

  private final ActionHead action;
  private final int index;
  private final int output;
  private final Optional<Integer> stockInput;
  private final float centre;
  private final float unit;
  private final float lowest;
  private final Noise noise;

  // For each row: the level, the order that reaches it, and the loss's gradient with respect to
  // both.
  private final float[] levels;
  private final float[] peaks;
  private final float[] gradient;

  private double scale;

  LogisticDistribution(
      AgentSpec agent, int index, int output, int maxRows, Calibration calibration, Noise noise) {
    this.index = index;
    this.output = output;
    this.noise = noise;
    action = agent.actions().get(index);
    stockInput = action.stock().map(agent::indexOf);
    int constant = new OutputLayout(agent, false).levelOf(index);
    centre = calibration.constants().get(constant).floatValue();
    unit = calibration.orderSpreads().get(index).floatValue();
    lowest =
        stockInput.map(input -> agent.observations().get(input).min()).orElse(0.0).floatValue();
    levels = new float[maxRows];
    peaks = new float[maxRows];
    gradient = new float[maxRows];
    anneal(0);
  }

  private void anneal(double progress) {
    scale = Math.max(1, unit / STEPS_PER_SPREAD) * noise.at(progress);
  }

  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public void set(Matrix outputs, Batch batch, int rows) {
    float[] stocks = batch.stocks(index);
    for (int row = 0; row < rows; row++) {
      levels[row] = centre + unit * outputs.get(row, output);
      peaks[row] = levels[row] - stocks[row];
    }
  }

  /** The chance of an order less than {@code order}. */
  private double below(int row, int order) {
    if (order <= 0) {
      return 0;
    }
    return order >= action.choices() ? 1 : 1 / (1 + Math.exp((peaks[row] - order + 0.5) / scale));
  }

  private double probability(int row, int order) {
    return below(row, order + 1) - below(row, order);
  }

  /** The slope of an order's log-probability in the level, times the scale. Its mean is 0. */
  float score(int row, int order) {
    return (float) (below(row, order + 1) + below(row, order) - 1);
  }

  private int nearest(double order) {
    return (int) Math.max(0, Math.min(Math.round(order), action.choices() - 1));
  }

  @Override
  public int sample(int row, RandomStream random) {
    double share = random.nextDouble();
    return nearest(peaks[row] + scale * Math.log(share / (1 - share)));
  }

  @Override
  public float logProbability(int row, int choice) {
    return (float) Math.log(Math.max(MIN_PROBABILITY, probability(row, choice)));
  }

  @Override
  public float entropy(int row) {
    return 0;
  }

  /** The entropy of the noise before rounding, but at least 0. */
  @Override
  public double meanEntropy(int rows) {
    return Math.max(0, Math.log(scale) + 2);
  }

  @Override
  public double entropyShortfall(EntropySettings entropy, double progress, int rows) {
    return 0;
  }

  /** An order's value is {@code values[0] + values[1] * score}. */
  @Override
  public void expect(float[][] values, int rows, float[] means) {
    System.arraycopy(values[0], 0, means, 0, rows);
  }

  @Override
  public void rewardEntropy(float weight, int rows) {
    Arrays.fill(gradient, 0, rows, 0);
  }

  @Override
  public void rewardExpectation(float weight, float[][] values, float[] means, int rows) {
    for (int row = 0; row < rows; row++) {
      // The score's variance is (1 - sum of p^3) / 3. The likeliest order's p approximates the sum.
      double likeliest = probability(row, nearest(peaks[row]));
      gradient[row] -=
          (float) (weight * values[1][row] * (1 - likeliest * likeliest * likeliest) / 3);
    }
  }

  @Override
  public void rewardLikelihood(float[] weights, int[] chosen, int rows) {
    for (int row = 0; row < rows; row++) {
      gradient[row] -= weights[row] * score(row, chosen[row]);
    }
  }

  @Override
  public void descend(Matrix outputGradient, int rows, double learningRate, double progress) {
    for (int row = 0; row < rows; row++) {
      // A level that has sunk out of reach would never place an order again, nor learn from one.
      float slope = levels[row] < lowest ? Math.min(0, gradient[row]) : gradient[row];
      outputGradient.set(row, output, (float) (slope * unit / scale));
    }
    anneal(progress);
  }

  @Override
  public Head head() {
    return new Head(action.name(), action.choices(), new Head.Rounded(output), stockInput);
  }

  @Override
  public Weights deploy(Weights weights) {
    return weights.withOutputScaling(output, unit, centre);
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    scale = stream.sync(scale);
  }
}
