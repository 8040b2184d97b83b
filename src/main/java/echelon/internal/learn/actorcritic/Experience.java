package echelon.internal.learn.actorcritic;

import echelon.internal.state.StateStream;
import java.io.IOException;

/** One agent's experience: a table of what it saw, did, earned and saw next. */
final class Experience {
  private final int heads;
  final Observations before;
  final Observations after;
  private final int[] actions;

  /** The {@link LogisticDistribution#score} of each action; empty unless calibrated. */
  private final float[] scores;

  private final float[] rewards;
  private final int[] terminal;

  Experience(Task task, int rows) {
    heads = task.agent().actions().size();
    before = new Observations(task, rows);
    after = new Observations(task, rows);
    actions = new int[rows * heads];
    scores = new float[task.calibration().isPresent() ? actions.length : 0];
    rewards = new float[rows];
    terminal = new int[rows];
  }

  void setAction(int row, int[] action) {
    for (int head = 0; head < heads; head++) {
      actions[row * heads + head] = action[head];
    }
  }

  void setScore(int row, int head, float score) {
    scores[row * heads + head] = score;
  }

  float score(int row, int head) {
    return scores.length == 0 ? 0 : scores[row * heads + head];
  }

  void setOutcome(int row, double reward, float[] next, boolean terminated) {
    rewards[row] = (float) reward;
    after.set(row, next);
    terminal[row] = terminated ? 1 : 0;
  }

  int action(int row, int head) {
    return actions[row * heads + head];
  }

  float reward(int row) {
    return rewards[row];
  }

  /** 1 if the future counts after this row, as it does when an episode is only cut off; else 0. */
  int notDone(int row) {
    return 1 - terminal[row];
  }

  void sync(StateStream stream, int rows) throws IOException {
    before.sync(stream, rows);
    after.sync(stream, rows);
    stream.sync(actions, rows * heads);
    stream.sync(rewards, rows);
    stream.sync(terminal, rows);
    if (scores.length > 0) {
      stream.sync(scores, rows * heads);
    }
  }
}
