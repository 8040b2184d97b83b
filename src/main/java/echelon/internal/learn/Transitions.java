package echelon.internal.learn;

import echelon.core.AgentSpec;
import echelon.internal.io.StateStream;
import java.io.IOException;

/** One agent's experience: a table of what it saw, did, earned and saw next. */
final class Transitions {
  private final int heads;
  private final Observations before;
  private final Observations after;
  private final int[] actions;
  private final float[] rewards;
  private final int[] terminal;

  Transitions(AgentSpec agent, int rows) {
    heads = agent.actions().size();
    before = new Observations(agent, rows);
    after = new Observations(agent, rows);
    actions = new int[rows * heads];
    rewards = new float[rows];
    terminal = new int[rows];
  }

  Observations before() {
    return before;
  }

  Observations after() {
    return after;
  }

  void setAction(int row, int[] action) {
    for (int head = 0; head < heads; head++) {
      actions[row * heads + head] = action[head];
    }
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
  int goesOn(int row) {
    return 1 - terminal[row];
  }

  void sync(StateStream stream, int rows) throws IOException {
    before.sync(stream, rows);
    after.sync(stream, rows);
    stream.sync(actions, rows * heads);
    stream.sync(rewards, rows);
    stream.sync(terminal, rows);
  }
}
