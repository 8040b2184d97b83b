package echelon.internal.learn;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.nn.Backend;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Network;
import echelon.internal.play.BatchEnvironment;
import org.jspecify.annotations.Nullable;

/** A trained policy that plays one agent. Serves one thread. */
public final class NetworkPolicy implements Policy {
  private final TrainedPolicy policy;
  private final Sight sight;
  private final int firstHead;
  private final Network network;
  private final Matrix input;
  private final @Nullable FrameStack history;

  /** It plays the heads from {@code firstHead} on, as many as its action array holds. */
  NetworkPolicy(TrainedPolicy policy, Sight sight, int firstHead) {
    this.policy = policy;
    this.sight = sight;
    this.firstHead = firstHead;
    network = Backend.FUSED.create(policy.weights(), 1);
    history = policy.newFrameStack(1);
    input = new Matrix(1, policy.inputs().size());
  }

  /** A player of the same policy for an agent in all episodes of a batch. */
  public BatchPolicy batched(BatchEnvironment batch, int agent) {
    return new BatchPolicy(policy, sight, firstHead, batch, agent);
  }

  @Override
  public void act(float[] observation, int[] action) {
    input.setRow(0, history == null ? observation : history.observe(observation, 0), 0);
    float[] outputs = network.forward(input, 1).data();
    for (int i = 0; i < action.length; i++) {
      Head head = policy.heads().get(firstHead + i);
      action[i] = head.action(outputs, 0, 1, head.stock(observation));
    }
    // It remembers all that the network chose, for other agents too.
    for (int i = 0; history != null && i < policy.heads().size(); i++) {
      Head head = policy.heads().get(i);
      history.acted(i, 0, head.action(outputs, 0, 1, head.stock(observation)));
    }
  }

  @Override
  public void reset(long seed) {
    if (history != null) {
      history.reset();
    }
  }

  /** Whether its action depends on more than the present observation. */
  public boolean remembers() {
    return history != null;
  }

  @Override
  public Sight sight() {
    return sight;
  }
}
