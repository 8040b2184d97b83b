package echelon.internal.learn.actorcritic;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.learn.policy.Head;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Mlp;
import echelon.internal.nn.Weights;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * A bell curve over the possible orders, centred on the one that reaches an order-up-to level. The
 * level is the head's single output.
 *
 * <p>A softmax over levels writes off low ones while the partner still acts at random, and never
 * returns to them; a bell curve slides. Its width is one learned number for all observations, since
 * a width that depends on them meets the entropy target on days that do not matter and stops
 * exploring on the rest.
 */
final class LevelDistribution extends Categorical {
  private static final double MIN_LOG_WIDTH = Math.log(0.1);

  /** The width is one parameter against the network's thousands, so it takes longer steps. */
  private static final double WIDTH_RATE = 5;

  private static final double MEMORY = 0.99;

  private final ActionHead action;
  private final int index;
  private final int output;
  private final int stockInput;
  private final float centre;
  private final float unit;

  // For each row: the order at the peak, the nearest possible one's squared distance, and
  // gradients.
  private final float[] peaks;
  private final float[] nearest;
  private final float[] byPeak;
  private final float[] byWidth;
  private double logWidth;
  private double meanSquare;

  LevelDistribution(AgentSpec agent, int index, int output, int maxRows) {
    super(agent.actions().get(index).choices(), maxRows);
    this.index = index;
    this.output = output;
    action = agent.actions().get(index);
    stockInput = agent.indexOf(action.stock().orElseThrow());
    centre = (choices() - 1) / 2f;
    unit = Math.max(1, centre / 2);
    logWidth = Math.log(unit);
    peaks = new float[maxRows];
    nearest = new float[maxRows];
    byPeak = new float[maxRows];
    byWidth = new float[maxRows];
  }

  @Override
  public int outputs() {
    return 1;
  }

  /** One over the squared width. */
  private float precision() {
    return (float) Math.exp(-2 * logWidth);
  }

  @Override
  void logits(Matrix outputs, Batch batch, int rows, float[][] logits) {
    float[] stocks = batch.stocks(index);
    for (int row = 0; row < rows; row++) {
      peaks[row] = centre + unit * outputs.get(row, output) - stocks[row];
      float distance = Math.max(0, Math.min(choices() - 1, Math.round(peaks[row]))) - peaks[row];
      nearest[row] = distance * distance;
    }
    float half = precision() / 2;
    for (int order = 0; order < logits.length; order++) {
      fill(logits[order], order, half, rows);
    }
  }

  private void fill(float[] logits, float order, float half, int rows) {
    for (int row = 0; row < rows; row++) {
      float distance = order - peaks[row];
      logits[row] = half * (nearest[row] - distance * distance);
    }
  }

  @Override
  public void descend(Matrix outputGradient, int rows, double learningRate, double progress) {
    Arrays.fill(byPeak, 0, rows, 0);
    Arrays.fill(byWidth, 0, rows, 0);
    for (int order = 0; order < choices(); order++) {
      gather(logitGradient()[order], order, rows);
    }
    float precision = precision();
    double gradient = 0;
    for (int row = 0; row < rows; row++) {
      outputGradient.set(row, output, byPeak[row] * precision * unit);
      gradient += byWidth[row] * precision;
    }
    // RMSProp.
    meanSquare += (meanSquare == 0 ? 1 : 1 - MEMORY) * (gradient * gradient - meanSquare);
    logWidth -= WIDTH_RATE * learningRate * gradient / (Math.sqrt(meanSquare) + Mlp.EPSILON);
    logWidth = Math.max(MIN_LOG_WIDTH, Math.min(logWidth, Math.log(choices())));
  }

  private void gather(float[] gradient, float order, int rows) {
    for (int row = 0; row < rows; row++) {
      float distance = order - peaks[row];
      float pull = gradient[row] * distance;
      byPeak[row] += pull;
      byWidth[row] += pull * distance;
    }
  }

  @Override
  public Head head() {
    return new Head(action.name(), choices(), new Head.Rounded(output), Optional.of(stockInput));
  }

  @Override
  public Weights deploy(Weights weights) {
    return weights.withOutputScaling(output, unit, centre);
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    logWidth = stream.sync(logWidth);
    meanSquare = stream.sync(meanSquare);
  }
}
