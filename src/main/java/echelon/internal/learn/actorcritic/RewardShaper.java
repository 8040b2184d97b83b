package echelon.internal.learn.actorcritic;

import echelon.core.AgentSpec;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Scales rewards, and credits changes in stock at what the stock is worth. Both are fitted once, to
 * the agent's own first experience.
 *
 * <p>A firm pays for goods before it sells them, so discounting acts as interest on stock, at a
 * rate that dwarfs a small holding cost. Booking stock at cost removes that bias. The credits
 * cancel over an episode, so they leave the best undiscounted policy as it is (Ng, Harada and
 * Russell, "Policy invariance under reward transformations").
 *
 * <p>Crediting a little under the full worth leaves a slight interest, which settles near-ties in
 * favour of less stock and keeps a policy from wavering between two levels.
 *
 * <p>A unit's worth is what the agent gains by having it rather than ordering it, read from a
 * linear regression of the reward. If the regression leaves more than a trace unexplained, the
 * estimate could do more harm than good, and stock is not credited.
 */
final class RewardShaper {
  private static final double MAX_UNEXPLAINED = 1e-3;

  private static final int ROWS_PER_REGRESSOR = 10;

  private final AgentSpec agent;
  private final int horizon;
  private final double credit;
  private final double[] worth;
  private double scale;

  RewardShaper(Task task, double credit) {
    agent = task.agent();
    horizon = task.horizon();
    this.credit = credit;
    worth = new double[agent.actions().size()];
  }

  /** The reward to learn from. */
  float reward(Experience data, int row) {
    double reward = data.reward(row);
    for (int head = 0; head < worth.length; head++) {
      reward +=
          credit
              * worth[head]
              * (data.notDone(row) * data.after.stock(row, head) - data.before.stock(row, head));
    }
    return (float) (reward * scale);
  }

  double worth(int head) {
    return worth[head];
  }

  /** Fits to the first {@code rows} rows, unless that has been done. */
  void fitOnce(Experience data, int rows) {
    if (scale > 0) {
      return;
    }
    double size =
        IntStream.range(0, rows).mapToDouble(row -> Math.abs(data.reward(row))).sum() / rows;
    scale = size > 0 ? 1 / (size * Math.sqrt(horizon)) : 1;
    // For each head its stock, its action and whether that is above 0; the next observation; and 1.
    int regressors = 3 * worth.length + agent.observations().size() + 1;
    // Goods that one order takes from another's stock leave the worth of either undetermined.
    long orders = agent.actions().stream().filter(head -> head.stock().isPresent()).count();
    if (credit > 0 && orders == 1 && rows >= ROWS_PER_REGRESSOR * regressors) {
      fitWorth(tabulate(data, rows, regressors), regressors);
    }
  }

  private Regressions tabulate(Experience data, int rows, int regressors) {
    Regressions table = new Regressions(regressors + 1);
    double[] values = new double[regressors + 1];
    for (int row = 0; row < rows; row++) {
      int at = 0;
      for (int head = 0; head < worth.length; head++) {
        values[at++] = data.before.stock(row, head);
        values[at++] = data.action(row, head);
        values[at++] = Integer.signum(data.action(row, head));
      }
      for (int entry = 0; entry < agent.observations().size(); entry++) {
        values[at++] = data.after.input(row, entry);
      }
      values[at++] = 1;
      values[at] = data.reward(row);
      table.add(values);
    }
    return table;
  }

  /** Stock balances make the regressors collinear, but leave this difference determined. */
  private void fitWorth(Regressions table, int regressors) {
    Regressions.Fit fit = table.fit(regressors, IntStream.range(0, regressors).toArray());
    if (fit.unexplained() < MAX_UNEXPLAINED * table.fit(regressors, regressors - 1).unexplained()) {
      for (int head = 0; head < worth.length; head++) {
        boolean order = agent.actions().get(head).stock().isPresent();
        worth[head] =
            order ? fit.slopes().getEntry(3 * head) - fit.slopes().getEntry(3 * head + 1) : 0;
      }
    }
  }

  void sync(StateStream stream) throws IOException {
    scale = stream.sync(scale);
    stream.sync(worth);
  }
}
