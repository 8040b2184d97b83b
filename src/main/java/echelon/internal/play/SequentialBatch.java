package echelon.internal.play;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Sight;
import echelon.core.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Any environments as a batch, stepped one after another. */
public final class SequentialBatch implements BatchEnvironment {
  private final Environment[] environments = new Environment[SIZE];
  private final int[][][] actions = new int[SIZE][][];
  private final Step[] steps = new Step[SIZE];
  private final boolean[] underWay = new boolean[SIZE];
  private final double[] rewards;
  private final double[] scores;
  private float[] shown = new float[0];

  public SequentialBatch(Supplier<Environment> maker) {
    Arrays.setAll(environments, episode -> maker.get());
    Arrays.setAll(actions, episode -> environments[episode].newActions());
    rewards = new double[agents().size()];
    scores = new double[rewards.length];
  }

  @Override
  public List<AgentSpec> agents() {
    return environments[0].agents();
  }

  @Override
  public void reset(long[] seeds, int count) {
    Arrays.fill(underWay, false);
    for (int episode = 0; episode < count; episode++) {
      steps[episode] = environments[episode].reset(seeds[episode]);
      underWay[episode] = true;
    }
  }

  @Override
  public boolean underWay(int episode) {
    return underWay[episode];
  }

  @Override
  public float[] observe(int agent, Sight sight) {
    for (int episode = 0; episode < SIZE; episode++) {
      if (underWay[episode]) {
        float[] view = view(episode, agent, sight);
        if (shown.length < view.length * SIZE) {
          shown = new float[view.length * SIZE];
        }
        for (int i = 0; i < view.length; i++) {
          shown[i * SIZE + episode] = view[i];
        }
      }
    }
    return shown;
  }

  @Override
  public float[] view(int episode, int agent, Sight sight) {
    return steps[episode].view(agent, sight);
  }

  @Override
  public void act(int agent, float[] chosen) {
    for (int episode = 0; episode < SIZE; episode++) {
      int[] action = actions[episode][agent];
      for (int head = 0; head < action.length; head++) {
        action[head] = (int) chosen[head * SIZE + episode];
      }
    }
  }

  @Override
  public int step() {
    int going = 0;
    for (int episode = 0; episode < SIZE; episode++) {
      if (underWay[episode]) {
        Step step = environments[episode].step(actions[episode]);
        if (steps[episode] != step) {
          steps[episode] =
              step; // Storing only on a change avoids contention on the collector's card table.
        }
        for (int agent = 0; agent < scores.length; agent++) {
          rewards[agent] += step.rewards()[agent];
          scores[agent] += step.scores()[agent];
        }
        underWay[episode] = !step.done();
        going += step.done() ? 0 : 1;
      }
    }
    return going;
  }

  @Override
  public void collect(double[] rewardSums, double[] scoreSums) {
    for (int agent = 0; agent < scores.length; agent++) {
      rewardSums[agent] += rewards[agent];
      scoreSums[agent] += scores[agent];
    }
    Arrays.fill(rewards, 0);
    Arrays.fill(scores, 0);
  }
}
