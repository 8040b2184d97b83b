package echelon.internal.learn;

import echelon.core.Sight;
import echelon.core.Step;
import echelon.internal.nn.LaneNetwork;
import echelon.internal.nn.Weights;

/** A {@link NetworkPolicy} that decides for up to {@link #SIZE} episodes in one pass. */
public final class BatchPolicy {
  public static final int SIZE = LaneNetwork.LANES;

  private final Sight sight;
  private final Head[] heads;
  private final LaneNetwork network;
  private Weights weights;

  BatchPolicy(TrainedPolicy policy, Sight sight, int firstHead) {
    this.sight = sight;
    heads = policy.heads().stream().skip(firstHead).toArray(Head[]::new);
    weights = policy.weights();
    network = new LaneNetwork(weights.architecture());
  }

  /** Plays another policy of the same shape from now on. */
  public void load(TrainedPolicy other) {
    weights = other.weights();
  }

  /** Writes {@code actions[episode][agent]} for the first {@code count} of the episodes. */
  public void act(int agent, Step[] steps, int[] episodes, int count, int[][][] actions) {
    for (int lane = 0; lane < count; lane++) {
      network.setInput(lane, steps[episodes[lane]].view(agent, sight));
    }
    float[] outputs = network.forward(weights);
    for (int head = 0; head < actions[0][agent].length; head++) {
      for (int lane = 0; lane < count; lane++) {
        int episode = episodes[lane];
        actions[episode][agent][head] =
            heads[head].action(outputs, lane, SIZE, steps[episode].view(agent, sight));
      }
    }
  }
}
