package echelon.internal.play;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.core.Step;
import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.function.Consumer;

/** One policy for each agent, ready to play whole episodes. Serves one thread. */
public final class EpisodeRunner {
  private final Environment environment;
  private final Scoring scoring;
  private final List<Policy> policies;
  private final int[][] actions;

  public EpisodeRunner(Environment environment, Scoring scoring, List<Policy> policies) {
    if (policies.size() != environment.agents().size()) {
      throw new IllegalArgumentException(
          policies.size() + " policies for " + environment.agents().size() + " agents");
    }
    this.environment = environment;
    this.scoring = scoring;
    this.policies = List.copyOf(policies);
    actions = environment.newActions();
  }

  public Policy policy(int agent) {
    return policies.get(agent);
  }

  /** The seed that {@code agent}'s policy gets in the episode of {@code episodeSeed}. */
  public static long policySeed(long episodeSeed, int agent) {
    return RandomStream.derive(RandomStream.derive(episodeSeed, "policies"), agent);
  }

  /** Plays one episode, showing every step to {@code watcher}. */
  public void play(long seed, Consumer<Step> watcher) {
    play(seed, start -> {}, watcher);
  }

  /** The same, and shows the episode's start to {@code opener}. */
  public void play(long seed, Consumer<Step> opener, Consumer<Step> watcher) {
    Step step = environment.reset(seed);
    opener.accept(step);
    for (int agent = 0; agent < actions.length; agent++) {
      policies.get(agent).reset(policySeed(seed, agent));
    }
    while (!step.done()) {
      for (int agent = 0; agent < actions.length; agent++) {
        Policy policy = policies.get(agent);
        policy.act(step.view(agent, policy.sight()), actions[agent]);
      }
      step = environment.step(actions);
      watcher.accept(step);
    }
  }

  /**
   * Plays the first {@code episodes} episodes under {@code seed}: the same ones for any joint
   * policy. Any warm-up is neither scored nor watched.
   */
  public Sample simulate(int episodes, long seed, Consumer<Step> watcher) {
    double[][] scores = new double[actions.length][episodes];
    for (int i = 0; i < episodes; i++) {
      int episode = i;
      int[] period = {0};
      play(
          RandomStream.derive(seed, episode),
          step -> {
            if (period[0]++ >= scoring.warmUp()) {
              for (int agent = 0; agent < scores.length; agent++) {
                scores[agent][episode] += scoring.weight() * step.scores()[agent];
              }
              watcher.accept(step);
            }
          });
    }
    return new Sample(scores);
  }

  public Sample simulate(int episodes, long seed) {
    return simulate(episodes, seed, step -> {});
  }
}
