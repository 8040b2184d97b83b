package echelon.internal.learn.actorcritic;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.MlpSettings;
import echelon.internal.learn.SacSettings;
import echelon.internal.learn.SacSettings.Twin;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Mlp;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * SAC's two action-value networks and their slow copies.
 *
 * <p>An action's value is the first output, which all actions share, plus one output for each
 * head's choice (Tavakoli et al., "Action branching architectures for deep reinforcement
 * learning"). An order-up-to head has an output for each level, so that what is learned of a level
 * at one stock holds at the others.
 *
 * <p>A calibrated order has a single output instead: the slope of its value in the {@link
 * LogisticDistribution#score} (the compatible features of Sutton et al. 2000, "Policy gradient
 * methods for reinforcement learning with function approximation"). The score averages zero, so
 * errors in the shared output do not pass for differences between orders.
 */
final class TwinCritics {
  private static final double OUTPUT_GAIN = 0.1;
  private static final int SHARED = 0;

  /** Rewards are scaled by their noise, which is far larger than one order's effect. */
  private static final float SLOPE_UNIT = 0.1f;

  /** With more stock levels than this, most would never be tried, so quantities are scored. */
  private static final int MAX_STOCKS = 512;

  private final Task task;
  private final Twin twin;
  private final Mlp[] critics = new Mlp[2];
  private final Mlp[] targets = new Mlp[2];
  private final Matrix[] outputs = new Matrix[2];
  private final Matrix gradient;
  private final float[] residuals;

  /** Whether a head's value is a slope. */
  private final boolean[] sloped;

  // For each head and row of a fit: the output that its choice reads, and what multiplies that.
  private final int[][] columns;
  private final float[][] factors;

  // For each head: its first output, and the lowest and highest stock that shift its choices.
  private final int[] firsts;
  private final int[] lowest;
  private final int[] highest;

  TwinCritics(SacSettings settings, Task task, int rows, long seed) {
    this.task = task;
    AgentSpec agent = task.agent();
    MlpSettings network = settings.network();
    int inputs = agent.observations().size();
    residuals = new float[rows];
    twin = settings.twin();
    int heads = agent.actions().size();
    sloped = new boolean[heads];
    columns = new int[heads][rows];
    factors = new float[heads][rows];
    firsts = new int[heads];
    lowest = new int[heads];
    highest = new int[heads];
    int width = SHARED + 1;
    for (int head = 0; head < heads; head++) {
      ActionHead action = agent.actions().get(head);
      Optional<Feature> stock =
          network
              .orders()
              .stockInput(agent, action)
              .map(agent.observations()::get)
              .filter(range -> range.max() - range.min() < MAX_STOCKS);
      firsts[head] = width;
      if (task.calibration().isPresent() && network.orders().namesNumber(action)) {
        sloped[head] = true;
        width++;
        continue;
      }
      lowest[head] = stock.map(Feature::min).orElse(0.0).intValue();
      highest[head] = stock.map(Feature::max).orElse(0.0).intValue();
      width += action.choices() + highest[head] - lowest[head];
    }
    for (int i = 0; i < critics.length; i++) {
      critics[i] = network.create(inputs, width, OUTPUT_GAIN, RandomStream.derive(seed, i), rows);
      targets[i] = network.create(inputs, width, OUTPUT_GAIN, RandomStream.derive(seed, i), rows);
    }
    gradient = new Matrix(rows, width);
    Arrays.fill(outputs, gradient);
  }

  /** The output of a head's choice 0 in one row; the other choices follow it. */
  private int window(Batch batch, int row, int head) {
    int stock = Math.max(lowest[head], Math.min((int) batch.stocks(head)[row], highest[head]));
    return firsts[head] + stock - lowest[head];
  }

  boolean hasSlope() {
    return IntStream.range(0, sloped.length).anyMatch(head -> sloped[head]);
  }

  /** How many {@link #values} a head has in a row. */
  int valuesOf(int head) {
    return sloped[head] ? 2 : task.agent().actions().get(head).choices();
  }

  /** Runs the slow copies, for {@link #values} to read. */
  void evaluateTargets(Batch batch, int rows) {
    for (int i = 0; i < targets.length; i++) {
      outputs[i] = targets[i].forward(batch.inputs, rows);
    }
  }

  /**
   * Writes the twins' combined {@code values[choice][row]} for one head, from the networks that ran
   * last. The shared output is split evenly, so that the heads' values add up to an action's.
   */
  void values(Batch batch, int rows, int head, float[][] values) {
    float[] first = outputs[0].data();
    float[] second = outputs[1].data();
    for (int row = 0; row < rows; row++) {
      int start = outputs[0].start(row);
      int at = start + window(batch, row, head);
      float firstShare = first[start + SHARED] / firsts.length;
      float secondShare = second[start + SHARED] / firsts.length;
      if (sloped[head]) {
        values[0][row] = twin.combine(firstShare, secondShare);
        values[1][row] = SLOPE_UNIT * (first[at] + second[at]) / 2;
        continue;
      }
      for (int choice = 0; choice < values.length; choice++) {
        values[choice][row] =
            twin.combine(firstShare + first[at + choice], secondShare + second[at + choice]);
      }
    }
  }

  /**
   * One step of each critic toward {@code tdTargets} by weighted least squares.
   *
   * @param actions {@code actions[head][row]}
   * @param scores the same for the scores that calibrated orders had when they were placed
   * @param errors receives each row's mean absolute error
   * @return the mean loss
   */
  double fit(
      Batch batch,
      int[][] actions,
      float[][] scores,
      float[] tdTargets,
      float[] weights,
      double learningRate,
      float[] errors) {
    int rows = tdTargets.length;
    double loss = 0;
    Arrays.fill(errors, 0);
    gradient.clear(rows);
    for (int head = 0; head < firsts.length; head++) {
      for (int row = 0; row < rows; row++) {

        columns[head][row] = window(batch, row, head) + (sloped[head] ? 0 : actions[head][row]);
        factors[head][row] = sloped[head] ? SLOPE_UNIT * scores[head][row] : 1;
      }
    }
    for (int i = 0; i < critics.length; i++) {
      outputs[i] = critics[i].forward(batch.inputs, rows);
      for (int row = 0; row < rows; row++) {
        float error = outputs[i].get(row, SHARED) - tdTargets[row];
        for (int head = 0; head < firsts.length; head++) {
          error += factors[head][row] * outputs[i].get(row, columns[head][row]);
        }
        residuals[row] = weights[row] * error / rows;
        loss += residuals[row] * error;
        errors[row] += Math.abs(error) / critics.length;
      }
      for (int row = 0; row < rows; row++) {
        gradient.set(row, SHARED, residuals[row]);
        // The error that a group shares comes from its demand, so it is subtracted.
        float own = task.lessOthers(residuals, row);
        for (int head = 0; head < firsts.length; head++) {
          float factor = factors[head][row] / (sloped[head] ? SLOPE_UNIT * SLOPE_UNIT : 1);
          gradient.set(row, columns[head][row], own * factor);
        }
      }
      critics[i].backward(gradient);
      critics[i].step(learningRate);
    }
    return loss / critics.length;
  }

  void moveTargets(double tau) {
    for (int i = 0; i < critics.length; i++) {
      targets[i].follow(critics[i], tau);
    }
  }

  void sync(StateStream stream) throws IOException {
    for (int i = 0; i < critics.length; i++) {
      critics[i].sync(stream);
      targets[i].sync(stream);
    }
  }
}
