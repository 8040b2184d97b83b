package echelon.internal.learn.policy;

import echelon.core.Sight;
import echelon.internal.nn.LaneMlp;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.BatchPlayer;
import java.util.Arrays;

/** An {@link MlpPolicy} that decides for all episodes of a batch in one pass. */
public final class BatchPolicy implements BatchPlayer {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final BatchEnvironment batch;
  private final int agent;
  private final Sight sight;
  private final LaneMlp network;
  private final ActionDecoder decoder;

  /** For a head that is a plain order-up-to level, which has a SIMD kernel, its output; else -1. */
  private final int[] levels;

  BatchPolicy(TrainedPolicy policy, Sight sight, int firstHead, BatchEnvironment batch, int agent) {
    this.batch = batch;
    this.agent = agent;
    this.sight = sight;
    decoder =
        new ActionDecoder(policy, firstHead, batch.agents().get(agent).actions().size(), SIZE);
    levels =
        Arrays.stream(decoder.heads)
            .mapToInt(head -> policy.normalisation().isEmpty() ? plainLevel(head) : -1)
            .toArray();
    network = new LaneMlp(policy.weights().architecture());
    network.load(policy.weights());
  }

  private static int plainLevel(Head head) {
    return head.isPlainLevel() ? head.readout().end() - 1 : -1;
  }

  /** Plays another policy of the same shape from now on. */
  public void load(TrainedPolicy other) {
    network.load(other.weights());
  }

  @Override
  public void reset(long[] seeds, int count) {
    decoder.reset();
  }

  @Override
  public void act() {
    float[] inputs = decoder.inputs(batch.observe(agent, sight));
    float[] outputs = decoder.restored(network.forward(decoder.normalised(inputs), 0));
    for (int head = 0; head < levels.length; head++) {
      if (levels[head] >= 0) {
        int stock = decoder.stocks[head] * SIZE;
        int most = decoder.heads[head].choices() - 1;
        network.orderUpTo(levels[head], inputs, stock, most, decoder.actions, head);
      } else {
        decoder.decode(head, inputs, outputs);
      }
    }
    decoder.remember();
    batch.act(agent, decoder.actions);
  }
}
