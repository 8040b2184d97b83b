package echelon.core;

import java.util.Arrays;
import java.util.List;

/**
 * What an environment reports after a reset or a step.
 *
 * <p>An environment fills one instance again and again, so that stepping allocates nothing. The
 * arrays are live: the environment writes them, and others copy what they want to keep.
 */
public final class Step {
  private final float[][] observations;
  private final float[] allObservations;
  private final float[] state;
  private final double[] rewards;
  private final double[] scores;
  private final double[] info;
  private boolean terminated;
  private boolean truncated;

  public Step(List<AgentSpec> agents, int stateSize, int infoSize) {
    observations =
        agents.stream().map(a -> new float[a.observations().size()]).toArray(float[][]::new);
    allObservations = new float[Arrays.stream(observations).mapToInt(o -> o.length).sum()];
    state = new float[stateSize];
    rewards = new double[agents.size()];
    scores = new double[agents.size()];
    info = new double[infoSize];
  }

  /** What {@code agent} sees, in the order of {@link AgentSpec#observations()}. */
  public float[] observation(int agent) {
    return observations[agent];
  }

  /** The true state, for planners. See {@link Environment#stateFeatures()}. */
  public float[] state() {
    return state;
  }

  /** What a policy with the given sight is shown when it plays {@code agent}. */
  public float[] view(int agent, Sight sight) {
    return switch (sight) {
      case OWN -> observations[agent];
      case ALL_OBSERVATIONS -> joinObservations();
      case STATE -> state;
    };
  }

  private float[] joinObservations() {
    int at = 0;
    for (float[] observation : observations) {
      System.arraycopy(observation, 0, allObservations, at, observation.length);
      at += observation.length;
    }
    return allObservations;
  }

  /** What each agent is trained on. */
  public double[] rewards() {
    return rewards;
  }

  /** Each agent's own profit this step, whatever it is trained on. Scoreboards add these up. */
  public double[] scores() {
    return scores;
  }

  /** What happened, in the order of {@link Environment#infoNames()}. NaN stands for no value. */
  public double[] info() {
    return info;
  }

  /** Whether the episode reached a true end, after which nothing more can be earned. */
  public boolean terminated() {
    return terminated;
  }

  /** Whether the episode was cut off, so that a learner should estimate what would follow. */
  public boolean truncated() {
    return truncated;
  }

  /** Whether the episode is over, for either reason. */
  public boolean done() {
    return terminated || truncated;
  }

  /** For environments: records whether and how the episode ended. */
  public void setEnd(boolean terminated, boolean truncated) {
    this.terminated = terminated;
    this.truncated = truncated;
  }

  /** For environments: forgets the last episode. */
  public void clear() {
    for (float[] observation : observations) {
      Arrays.fill(observation, 0);
    }
    Arrays.fill(state, 0);
    Arrays.fill(rewards, 0);
    Arrays.fill(scores, 0);
    Arrays.fill(info, Double.NaN);
    setEnd(false, false);
  }
}
