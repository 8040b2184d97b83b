package echelon.internal.learn.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns observations into a network's inputs and its outputs into one agent's actions, for some
 * episodes side by side. Entry {@code i} of a lane is at {@code i * width + lane}.
 */
final class ActionDecoder {
  /**
   * The agent's own heads come first. Those of other agents follow if the policy remembers them.
   */
  final Head[] heads;

  final float[] actions;

  /** For each of those heads, the input that holds its stock, or -1 if it is no order. */
  final int[] stocks;

  private final int width;
  private final int firstHead;
  private final @Nullable FrameStack history;
  private final @Nullable Normaliser normaliser;

  ActionDecoder(TrainedPolicy policy, int firstHead, int count, int width) {
    this.width = width;
    this.firstHead = firstHead;
    int all = policy.heads().size();
    int memory = policy.memory();
    int observed = (policy.inputs().size() - memory * all) / (memory + 1);
    history = memory == 0 ? null : new FrameStack(observed, all, memory, width);
    heads =
        IntStream.range(0, memory == 0 ? count : all)
            .mapToObj(i -> policy.heads().get((firstHead + i) % all))
            .toArray(Head[]::new);
    stocks = Arrays.stream(heads).mapToInt(head -> head.stockInput().orElse(-1)).toArray();
    actions = new float[heads.length * width];
    normaliser = policy.normalisation().map(own -> new Normaliser(own, width)).orElse(null);
  }

  void reset() {
    if (history != null) {
      history.reset();
    }
  }

  float[] inputs(float[] observation) {
    return history == null ? observation : history.observe(observation);
  }

  /** What the network is given for some {@link #inputs}. */
  float[] normalised(float[] inputs) {
    return normaliser == null ? inputs : normaliser.inputs(inputs);
  }

  /** What the heads read of the network's outputs. */
  float[] restored(float[] outputs) {
    return normaliser == null ? outputs : normaliser.levels(outputs);
  }

  void decode(int head, float[] inputs, float[] outputs) {
    for (int lane = 0; lane < width; lane++) {
      float stock = stocks[head] < 0 ? 0 : inputs[stocks[head] * width + lane];
      actions[head * width + lane] = heads[head].action(outputs, lane, width, stock);
    }
  }

  /** To be called once all heads are decoded. */
  void remember() {
    for (int at = 0; history != null && at < actions.length; at++) {
      history.acted((firstHead + at / width) % heads.length, at % width, actions[at]);
    }
  }
}
