package echelon.internal.learn.policy;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.nn.Backend;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Mlp;
import echelon.internal.play.BatchEnvironment;
import org.jspecify.annotations.Nullable;

/** A trained policy that plays one agent. Serves one thread. */
public final class MlpPolicy implements Policy {
  private final TrainedPolicy policy;
  private final Sight sight;
  private final int firstHead;
  private final Mlp network;
  private final Matrix input;
  private final @Nullable FrameStack history;

  /** It plays the heads from {@code firstHead} on, as many as its action array holds. */
  MlpPolicy(TrainedPolicy policy, Sight sight, int firstHead) {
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
    // It remembers all that the network chose, for other agents too.
    int end = history == null ? firstHead + action.length : policy.heads().size();
    for (int i = history == null ? firstHead : 0; i < end; i++) {
      Head head = policy.heads().get(i);
      int choice = head.action(outputs, 0, 1, head.stock(observation));
      if (i >= firstHead && i < firstHead + action.length) {
        action[i - firstHead] = choice;
      }
      if (history != null) {
        history.acted(i, 0, choice);
      }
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
