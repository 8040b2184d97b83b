package echelon.internal.play;

import echelon.core.Policy;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Any policy in a batch. It may have a memory, so each episode has a copy of its own. */
public final class SequentialPlayer implements BatchPlayer {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final BatchEnvironment batch;
  private final int agent;
  private final Policy[] policies = new Policy[SIZE];
  private final int[] action;
  private final float[] actions;

  public SequentialPlayer(BatchEnvironment batch, int agent, IntFunction<Policy> policy) {
    this.batch = batch;
    this.agent = agent;
    Arrays.setAll(policies, policy);
    action = new int[batch.agents().get(agent).actions().size()];
    actions = new float[action.length * SIZE];
  }

  @Override
  public void reset(long[] seeds, int count) {
    for (int episode = 0; episode < count; episode++) {
      policies[episode].reset(EpisodeRunner.policySeed(seeds[episode], agent));
    }
  }

  @Override
  public void act() {
    for (int episode = 0; episode < SIZE; episode++) {
      if (batch.underWay(episode)) {
        Policy policy = policies[episode];
        policy.act(batch.view(episode, agent, policy.sight()), action);
        for (int head = 0; head < action.length; head++) {
          actions[head * SIZE + episode] = action[head];
        }
      }
    }
    batch.act(agent, actions);
  }
}
