package echelon.internal.learn.actorcritic;

import echelon.core.AgentSpec;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Revenue swings with demand, which the agent cannot control. This estimates that part of the
 * reward, so that SAC can subtract it and the effect of an order stands out.
 *
 * <p>An entry of the next observation counts as exogenous if the agent's actions have never been
 * seen to move it. The estimate is a regression of the reward on the unexpected part of those
 * entries. That averages zero whatever the action, and so changes no action's value (compare
 * Dietterich, Trimponias and Chen 2018, "Discovering and removing exogenous state variables and
 * rewards for reinforcement learning").
 */
final class ExogenousReward {
  /** The squared t-statistic past which the actions are taken to move an entry. */
  private static final double SIGNIFICANT = 16;

  /**
   * An entry that seldom changes, like a stockout, gives too little evidence to count as exogenous.
   */
  private static final double MIN_CHANGES = 0.2;

  private static final int MIN_ROWS = 500;

  // A row of the regressions: 1, the observation, the actions, the next observation, the reward.
  private final int size;
  private final int actionsAt;
  private final int nextAt;
  private final int rewardAt;

  /** 1 for each entry that the actions were once seen to move. */
  private final int[] controlled;

  /** The exogenous reward as a linear function of such a row. */
  private final double[] weights;

  ExogenousReward(AgentSpec agent) {
    size = agent.observations().size();
    actionsAt = 1 + size;
    nextAt = actionsAt + agent.actions().size();
    rewardAt = nextAt + size;
    controlled = new int[size];
    weights = new double[rewardAt];
  }

  float of(Experience data, int row) {
    double exogenous = weights[0];
    for (int entry = 0; entry < size; entry++) {
      exogenous +=
          weights[1 + entry] * data.before.input(row, entry)
              + weights[nextAt + entry] * data.after.input(row, entry);
    }
    return (float) exogenous;
  }

  /** Fits anew to the first {@code rows} rows. */
  void fit(Experience data, int rows, RewardShaper shaper) {
    if (rows < MIN_ROWS) {
      return;
    }
    Regressions table = tabulate(data, rows, shaper);
    int[] known = IntStream.range(0, actionsAt).toArray();
    int[] withActions = IntStream.range(0, nextAt).toArray();
    IntStream.Builder regressors = IntStream.builder();
    Arrays.stream(known).forEach(regressors);
    for (int entry = 0; entry < size; entry++) {
      double surprise = table.fit(nextAt + entry, known).unexplained();
      double left = table.fit(nextAt + entry, withActions).unexplained();
      controlled[entry] |= rows * (surprise - left) > SIGNIFICANT * left ? 1 : 0;
      if (controlled[entry] == 0 && changes(data, rows, entry) >= MIN_CHANGES * rows) {
        regressors.add(nextAt + entry);
      }
    }
    int[] withHindsight = regressors.build().toArray();
    var after = table.fit(rewardAt, withHindsight).slopes();
    var before = table.fit(rewardAt, known).slopes();
    Arrays.fill(weights, 0);
    for (int i = 0; i < withHindsight.length; i++) {
      weights[withHindsight[i]] = after.getEntry(i) - (i < known.length ? before.getEntry(i) : 0);
    }
  }

  private Regressions tabulate(Experience data, int rows, RewardShaper shaper) {
    Regressions table = new Regressions(rewardAt + 1);
    double[] values = new double[rewardAt + 1];
    values[0] = 1;
    for (int row = 0; row < rows; row++) {
      for (int entry = 0; entry < size; entry++) {
        values[1 + entry] = data.before.input(row, entry);
        values[nextAt + entry] = data.after.input(row, entry);
      }
      for (int at = actionsAt; at < nextAt; at++) {
        values[at] = data.action(row, at - actionsAt);
      }
      values[rewardAt] = shaper.reward(data, row);
      table.add(values);
    }
    return table;
  }

  private static long changes(Experience data, int rows, int entry) {
    return IntStream.range(0, rows)
        .filter(row -> data.after.input(row, entry) != data.before.input(row, entry))
        .count();
  }

  void sync(StateStream stream) throws IOException {
    stream.sync(controlled, size);
    stream.sync(weights);
  }
}
