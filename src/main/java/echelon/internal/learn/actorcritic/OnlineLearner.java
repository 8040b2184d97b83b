package echelon.internal.learn.actorcritic;

import echelon.internal.learn.ActorCriticSettings;
import echelon.internal.learn.Learner;
import echelon.internal.learn.PpoSettings;
import echelon.internal.learn.SacSettings;
import java.util.Optional;

/**
 * One agent's learning algorithm. It is shown that agent's observations and rewards and nothing
 * else. Several environments, called sub-environments, may be stepped together.
 */
public interface OnlineLearner extends Learner {
  static OnlineLearner of(ActorCriticSettings settings, Task task, long seed) {
    return settings instanceof SacSettings sac
        ? new SacLearner(sac, task, seed)
        : new PpoLearner((PpoSettings) settings, task, seed);
  }

  /** Picks exploring actions for sub-environments 0 to {@code count - 1}. */
  void act(float[][] observations, int count, int[][] actions);

  /**
   * Reports what came of the last action in one sub-environment; called for each sub-environment in
   * order.
   */
  void observe(int env, double reward, float[] next, boolean terminated, boolean truncated);

  /**
   * Where the true state must be written, if it has a centralised critic. No other learner gets it.
   */
  default Optional<CriticStates> criticStates() {
    return Optional.empty();
  }

  /** Whether there is enough new experience for {@link #update}. */
  boolean due();

  /**
   * Learns from the experience so far. May run beside other learners' updates.
   *
   * @param progress the share of the run that is done, which schedules follow
   */
  void update(double progress);
}
