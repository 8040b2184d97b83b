package echelon.internal.bridge;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.scenario.Scenario;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An environment for each row, which suits any model. */
public final class SeparateEpisodes extends Episodes {
  private final Environment[] environments;
  private final Step[] steps;
  private final int[][] joint;

  SeparateEpisodes(Scenario scenario, Map<Integer, Supplier<Policy>> policies, int count) {
    super(scenario.agents(), policies, count);
    environments =
        Stream.generate(scenario::newEnvironment).limit(count).toArray(Environment[]::new);
    steps = new Step[count];
    joint = environments[0].newActions();
  }

  @Override
  void start() {
    for (int row = 0; row < count; row++) {
      show(row, environments[row].reset(next(row)));
    }
  }

  @Override
  void advance(boolean restart) {
    for (int row = 0; row < count; row++) {
      if (ends[row] == GOES_ON) {
        show(row, play(row));
      } else if (restart) {
        show(row, environments[row].reset(next(row)));
      }
    }
  }

  private Step play(int row) {
    int at = row * (actions.length / count);
    for (int agent = 0; agent < joint.length; agent++) {
      Policy partner = partners[row][agent];
      if (partner == null) {
        System.arraycopy(actions, at, joint[agent], 0, joint[agent].length);
        at += joint[agent].length;
      } else {
        partner.act(steps[row].view(agent, partner.sight()), joint[agent]);
      }
    }
    return environments[row].step(joint);
  }

  private void show(int row, Step step) {
    steps[row] = step;
    int at = row * (observations.length / count);
    for (int i = 0; i < played.length; i++) {
      float[] seen = step.observation(played[i]);
      System.arraycopy(seen, 0, observations, at, seen.length);
      at += seen.length;
      rewards[row * played.length + i] = step.rewards()[played[i]];
    }
    ends[row] = step.terminated() ? TERMINATED : step.truncated() ? TRUNCATED : GOES_ON;
  }

  private Step first() {
    if (steps[0] == null) {
      throw new IllegalStateException("no episode has begun; call reset first");
    }
    return steps[0];
  }

  /** The true state of the first row. */
  public float[] state() {
    return first().state();
  }

  /** What happened in the first row's last period. */
  public double[] info() {
    return first().info();
  }
}
