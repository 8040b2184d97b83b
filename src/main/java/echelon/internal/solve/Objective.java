package echelon.internal.solve;

import java.util.Arrays;

/** Whose reward is maximised: an agent's, by its number, or the team's. */
public final class Objective {
  public static final int TEAM = -1;

  private Objective() {}

  /**
   * Makes a move, and returns its post-decision state with the reward left in {@code rewards[0]}.
   */
  public static int move(FiniteModel model, int state, int action, int whose, double[] rewards) {
    Arrays.fill(rewards, 0);
    int post = model.move(state, action, rewards);
    rewards[0] = whose == TEAM ? Sums.of(rewards) : rewards[whose];
    return post;
  }
}
