package echelon.internal.learn.policy;

import echelon.core.Sight;
import echelon.internal.nn.LaneMlp;
import echelon.internal.play.BatchEnvironment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A {@link MlpPolicy} that decides for all episodes of a batch in one pass. */
public final class BatchPolicy {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final BatchEnvironment batch;
  private final int agent;
  private final Sight sight;
  private final int from;
  private final int firstHead;
  private final Head[] heads;

  /** For a head that is a plain order-up-to level, its output; else -1. */
  private final int[] levels;

  /** For a head that is an order, the input that holds its stock; else -1. */
  private final int[] stocks;

  private final LaneMlp network;
  private final float[] actions;
  private final @Nullable FrameStack history;

  /** Its own and any other agents', all of which it remembers. */
  private final Head[] allHeads;

  BatchPolicy(TrainedPolicy policy, Sight sight, int firstHead, BatchEnvironment batch, int agent) {
    this.batch = batch;
    this.firstHead = firstHead;
    this.agent = agent;
    from = batch.offset(agent, sight);
    int count = batch.agents().get(agent).actions().size();
    this.sight = sight;
    heads = policy.heads().stream().skip(firstHead).limit(count).toArray(Head[]::new);
    levels = Arrays.stream(heads).mapToInt(BatchPolicy::plainLevel).toArray();
    stocks = Arrays.stream(heads).mapToInt(head -> head.stockInput().orElse(-1)).toArray();
    network = new LaneMlp(policy.weights().architecture());
    network.load(policy.weights());
    actions = new float[count * SIZE];
    history = policy.newFrameStack(SIZE);
    allHeads = policy.heads().toArray(Head[]::new);
  }

  private static int plainLevel(Head head) {
    return head.readout() instanceof Head.Rounded level
            && head.stockInput().isPresent()
            && head.skip().isEmpty()
        ? level.output()
        : -1;
  }

  /** Plays another policy of the same shape from now on. */
  public void load(TrainedPolicy other) {
    network.load(other.weights());
  }

  /** Starts the episodes. */
  public void reset() {
    if (history != null) {
      history.reset();
    }
  }

  private void actWithMemory(FrameStack past, float[] inputs) {
    float[] outputs = network.forward(past.observe(inputs, from), 0);
    for (int head = 0; head < allHeads.length; head++) {
      int stock = allHeads[head].stockInput().orElse(-1);
      for (int lane = 0; lane < SIZE; lane++) {
        int choice =
            allHeads[head].action(
                outputs, lane, SIZE, stock < 0 ? 0 : inputs[from + stock * SIZE + lane]);
        past.acted(head, lane, choice);
        if (head >= firstHead && head < firstHead + heads.length) {
          actions[(head - firstHead) * SIZE + lane] = choice;
        }
      }
    }
    batch.act(agent, actions);
  }

  public void act() {
    float[] inputs = batch.observe(agent, sight);
    if (history != null) {
      actWithMemory(history, inputs);
      return;
    }
    float[] outputs = network.forward(inputs, from);
    for (int head = 0; head < heads.length; head++) {
      if (levels[head] >= 0) {
        network.orderUpTo(
            levels[head],
            inputs,
            from + stocks[head] * SIZE,
            heads[head].choices() - 1,
            actions,
            head);
      } else {
        for (int lane = 0; lane < SIZE; lane++) {
          float stock = stocks[head] < 0 ? 0 : inputs[from + stocks[head] * SIZE + lane];
          actions[head * SIZE + lane] = heads[head].action(outputs, lane, SIZE, stock);
        }
      }
    }
    batch.act(agent, actions);
  }
}
