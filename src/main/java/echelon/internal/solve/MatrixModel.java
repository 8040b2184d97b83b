package echelon.internal.solve;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A model given by its transition probabilities and the team's rewards, both by state and joint
 * action.
 */
public final class MatrixModel extends BaseFiniteModel {
  private final double[][][] transitions;
  private final double[][] rewards;

  /** Starts in state 0. The whole reward is booked to the first agent. */
  public MatrixModel(int[] choices, double[][][] transitions, double[][] rewards) {
    super(choices, rewards.length, rewards.length * rewards[0].length);
    this.transitions = transitions;
    this.rewards = rewards;
  }

  /** Uniform rewards, and transition rows of uniform numbers divided by their sum. */
  public static MatrixModel random(int states, int[] choices, RandomGenerator random) {
    int actions = new MixedRadix(choices).count();
    double[][][] transitions = new double[states][actions][];
    double[][] rewards = new double[states][actions];
    for (int state = 0; state < states; state++) {
      for (int action = 0; action < actions; action++) {
        double[] row = random.doubles(states).toArray();
        double sum = Sums.of(row);
        transitions[state][action] = Arrays.stream(row).map(weight -> weight / sum).toArray();
        rewards[state][action] = random.nextDouble();
      }
    }
    return new MatrixModel(choices, transitions, rewards);
  }

  @Override
  public int move(int state, int action, double[] earned) {
    earned[0] += rewards[state][action];
    return state * rewards[0].length + action;
  }

  @Override
  public void draw(int post, double[] earned, Outcomes outcomes) {
    double[] row = transitions[post / rewards[0].length][post % rewards[0].length];
    for (int state = 0; state < row.length; state++) {
      if (row[state] > 0) {
        outcomes.add(state, row[state]);
      }
    }
  }
}
