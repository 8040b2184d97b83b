package echelon.internal.solve;

import java.util.stream.IntStream;

/**
 * A model small enough to enumerate. In each period the agents' joint action leads
 * deterministically to a post-decision state, and then a random draw picks the next state.
 * Thread-safe.
 *
 * <p>Joint actions are numbered in mixed radix, with the last agent's choice changing fastest.
 */
public interface FiniteModel {
  int agents();

  int choices(int agent);

  int states();

  int postStates();

  default int start() {
    return 0;
  }

  /**
   * Returns the post-decision state, and adds each agent's reward for the move to {@code rewards}.
   */
  int move(int state, int action, double[] rewards);

  /**
   * Lists the next states and adds each agent's expected reward for the draw to {@code rewards}. If
   * the probabilities sum to less than 1, the rest is the probability that the episode ends.
   */
  void draw(int post, double[] rewards, Outcomes outcomes);

  /** Receives the next states of a draw. */
  @FunctionalInterface
  interface Outcomes {
    void add(int state, double probability);
  }

  /** Splits a joint action into the agents' choices. */
  default MixedRadix jointActions() {
    return new MixedRadix(IntStream.range(0, agents()).map(this::choices).toArray());
  }

  default int actions() {
    int actions = 1;
    for (int agent = 0; agent < agents(); agent++) {
      actions *= choices(agent);
    }
    return actions;
  }

  /** {@link #move} for every joint action, with the reward of an {@link Objective}. */
  default Moves moves(int state, int whose) {
    int[] posts = new int[actions()];
    double[] totals = new double[posts.length];
    double[] rewards = new double[agents()];
    for (int action = 0; action < posts.length; action++) {
      posts[action] = Objective.move(this, state, action, whose, rewards);
      totals[action] = rewards[0];
    }
    return new Moves(0, posts, totals);
  }
}
