package echelon.internal.play;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.random.RandomStream;

/** Picks every action uniformly at random. */
public final class RandomPolicy implements OpenLoop {
  private final int[] choices;
  private final RandomStream random = new RandomStream(0);

  public RandomPolicy(AgentSpec agent) {
    choices = agent.actions().stream().mapToInt(ActionHead::choices).toArray();
  }

  @Override
  public void reset(long seed) {
    random.reseed(seed);
  }

  @Override
  public void act(float[] observation, int[] action) {
    for (int head = 0; head < choices.length; head++) {
      action[head] = random.nextInt(choices[head]);
    }
  }
}
