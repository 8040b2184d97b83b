package echelon.internal.solve;

import java.util.Arrays;

/** Whose reward is maximised. A {@code whose} parameter is an agent's index or {@link #TEAM}. */
public final class Objective {
  public static final int TEAM = -1;

  private Objective() {}

  /**
   * Returns a move's post-decision state, and leaves the objective's reward in {@code rewards[0]}.
   */
  public static int move(FiniteModel model, int state, int action, int whose, double[] rewards) {
    Arrays.fill(rewards, 0);
    int post = model.move(state, action, rewards);
    rewards[0] = whose == TEAM ? Sums.of(rewards) : rewards[whose];
    return post;
  }
}
