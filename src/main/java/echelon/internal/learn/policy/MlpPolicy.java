package echelon.internal.learn.policy;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.nn.Backend;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Mlp;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.LanePolicy;

/** A trained policy that plays one agent. Serves one thread. */
public final class MlpPolicy implements Policy, LanePolicy {
  private final TrainedPolicy policy;
  private final Sight sight;
  private final int firstHead;
  private final Mlp network;
  private final Matrix input;
  private final ActionDecoder decoder;

  MlpPolicy(TrainedPolicy policy, Sight sight, int firstHead, int count) {
    this.policy = policy;
    this.sight = sight;
    this.firstHead = firstHead;
    network = Backend.FUSED.create(policy.weights(), 1);
    decoder = new ActionDecoder(policy, firstHead, count, 1);
    input = new Matrix(1, policy.inputs().size());
  }

  /** A player of the same policy for an agent in all episodes of a batch. */
  public BatchPolicy batched(BatchEnvironment batch, int agent) {
    return new BatchPolicy(policy, sight, firstHead, batch, agent);
  }

  @Override
  public boolean isContinuous() {
    return policy.heads().stream().allMatch(Head::isPlainLevel);
  }

  @Override
  public void write(Place place) {
    new TapedPolicy(policy, firstHead, place);
  }

  @Override
  public void act(float[] observation, int[] action) {
    input.setRow(0, decoder.normalised(decoder.inputs(observation)), 0);
    float[] outputs = decoder.restored(network.forward(input, 1).data());
    for (int head = 0; head < decoder.heads.length; head++) {
      decoder.decode(head, observation, outputs);
    }
    decoder.remember();
    for (int head = 0; head < action.length; head++) {
      action[head] = (int) decoder.actions[head];
    }
  }

  @Override
  public void reset(long seed) {
    decoder.reset();
  }

  /** Whether its action depends on more than the present observation. */
  public boolean remembers() {
    return policy.memory() > 0;
  }

  @Override
  public Sight sight() {
    return sight;
  }
}
