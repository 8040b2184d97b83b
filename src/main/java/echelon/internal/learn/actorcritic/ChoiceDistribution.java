package echelon.internal.learn.actorcritic;

import echelon.core.ActionHead;
import echelon.internal.learn.policy.Head;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Weights;
import echelon.internal.state.StateStream;
import java.util.Optional;

/** A softmax with one output for each choice. */
final class ChoiceDistribution extends Categorical {
  private final ActionHead action;
  private final int first;

  ChoiceDistribution(ActionHead action, int first, int maxRows) {
    super(action.choices(), maxRows);
    this.action = action;
    this.first = first;
  }

  @Override
  public int outputs() {
    return choices();
  }

  @Override
  void logits(Matrix outputs, Batch batch, int rows, float[][] logits) {
    float[] data = outputs.data();
    for (int row = 0; row < rows; row++) {
      int from = outputs.start(row) + first;
      float max = data[from];
      for (int choice = 1; choice < logits.length; choice++) {
        max = Math.max(max, data[from + choice]);
      }
      for (int choice = 0; choice < logits.length; choice++) {
        logits[choice][row] = data[from + choice] - max;
      }
    }
  }

  @Override
  public void descend(Matrix outputGradient, int rows, double learningRate, double progress) {
    float[][] gradient = logitGradient();
    for (int row = 0; row < rows; row++) {
      for (int choice = 0; choice < gradient.length; choice++) {
        outputGradient.set(row, first + choice, gradient[choice][row]);
      }
    }
  }

  @Override
  public Head head() {
    Head.Readout likeliest = new Head.Largest(first, choices(), 1, choices());
    return new Head(action.name(), choices(), likeliest, Optional.empty());
  }

  @Override
  public Weights deploy(Weights weights) {
    return weights;
  }

  @Override
  public void sync(StateStream stream) {}
}
