package echelon.internal.train;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.learn.policy.FrameStack;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import echelon.internal.store.AgentGroup;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One of the environments that are stepped together, with the policies of its fixed agents.
 *
 * <p>Its saved state is the episode's seed and the actions so far. Playing them again restores any
 * environment, policy and memory, so none needs a way to save itself.
 */
final class SubEnvironment {
  private final Environment environment;
  private final @Nullable Policy[] fixed;

  /** For the learners' choices, before {@link #play}. */
  final int[][] actions;

  private final double[] scores;
  private final AgentGroup[] groups;
  private final FrameStack[] histories;
  private final long seed;
  private final int actionsPerDay;
  private long episode;
  private int[] log = new int[64];
  private int logged;
  private Step step;

  SubEnvironment(TrainingSetup setup, long seed) {
    environment = setup.environments().get();
    groups = setup.groups().toArray(AgentGroup[]::new);
    histories = Arrays.stream(groups).map(AgentGroup::newFrameStack).toArray(FrameStack[]::new);
    this.seed = seed;
    actions = environment.newActions();
    actionsPerDay = Arrays.stream(actions).mapToInt(action -> action.length).sum();
    scores = new double[actions.length];
    fixed = new Policy[actions.length];
    setup.fixed().forEach((agent, policy) -> fixed[agent] = policy.get());
    step = begin();
  }

  private Step begin() {
    long episodeSeed = RandomStream.derive(seed, episode);
    for (int agent = 0; agent < fixed.length; agent++) {
      if (fixed[agent] != null) {
        fixed[agent].reset(EpisodeRunner.policySeed(episodeSeed, agent));
      }
    }
    Arrays.stream(histories).forEach(FrameStack::reset);
    Arrays.stream(actions).forEach(action -> Arrays.fill(action, 0));
    return remember(environment.reset(episodeSeed));
  }

  private Step remember(Step reached) {
    for (int learner = 0; learner < groups.length; learner++) {
      groups[learner].record(actions, reached, histories[learner]);
    }
    return reached;
  }

  /** What a learner is shown now. The array is live. */
  float[] observation(int learner) {
    return histories[learner].values();
  }

  Step current() {
    return step;
  }

  Step play(Returns returns) {
    askFixed();
    for (int[] action : actions) {
      for (int choice : action) {
        if (logged == log.length) {
          log = Arrays.copyOf(log, 2 * logged);
        }
        log[logged++] = choice;
      }
    }
    step = remember(environment.step(actions));
    returns.add(step, scores);
    return step;
  }

  private void askFixed() {
    for (int agent = 0; agent < fixed.length; agent++) {
      Policy policy = fixed[agent];
      if (policy != null) {
        policy.act(step.view(agent, policy.sight()), actions[agent]);
      }
    }
  }

  /** How many days of this episode have been played. */
  int day() {
    return logged / actionsPerDay;
  }

  /** Begins the next episode, even if this one is not over. */
  void restart() {
    episode++;
    logged = 0;
    Arrays.fill(scores, 0);
    step = begin();
  }

  void sync(StateStream stream) throws IOException {
    episode = stream.sync(episode);
    stream.sync(scores);
    logged = stream.syncCount(logged, 1 << 26);
    log = Arrays.copyOf(log, Math.max(log.length, logged));
    stream.sync(log, logged);
    if (stream.restoring()) {
      step = begin();
      int at = 0;
      while (at < logged) {
        askFixed();
        for (int[] action : actions) {
          System.arraycopy(log, at, action, 0, action.length);
          at += action.length;
        }
        step = remember(environment.step(actions));
      }
    }
  }
}
