package echelon.internal.train;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.learn.BatchPolicy;
import echelon.internal.learn.NetworkPolicy;
import echelon.internal.learn.TrainedPolicy;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import echelon.internal.store.AgentGroup;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Plays whole episodes side by side, so that each network decides for all of them in one pass.
 * Serves one thread, and allocates nothing once made.
 */
final class EpisodeBatch {
  private static final int WIDTH = BatchPolicy.SIZE;

  private final AgentGroup[] groups;
  private final Environment[] environments = new Environment[WIDTH];
  private final int[][][] actions = new int[WIDTH][][];
  private final Step[] steps = new Step[WIDTH];

  /** The episodes that are under way, first. */
  private final int[] live = new int[WIDTH];

  private final BatchPolicy[] learners;
  private final Player[] players;

  /** Sums over the episodes that one candidate played. */
  static final class Totals {
    final double[] returns;
    final double[] scores;
    long days;

    Totals(int learners, int agents) {
      returns = new double[learners];
      scores = new double[agents];
    }
  }

  private final Totals running;

  /** One agent in every episode. */
  private interface Player {
    void reset(int episode, long seed);

    void act(int count);
  }

  private final class NetworkPlayer implements Player {
    private final int agent;
    private final BatchPolicy policy;

    NetworkPlayer(int agent, BatchPolicy policy) {
      this.agent = agent;
      this.policy = policy;
    }

    @Override
    public void reset(int episode, long seed) {}

    @Override
    public void act(int count) {
      policy.act(agent, steps, live, count, actions);
    }
  }

  /** Any other policy may have a memory, so each episode has its own. */
  private final class RulePlayer implements Player {
    private final int agent;
    private final Policy[] policies = new Policy[WIDTH];

    RulePlayer(int agent, Supplier<Policy> policy) {
      this.agent = agent;
      Arrays.setAll(policies, episode -> policy.get());
    }

    @Override
    public void reset(int episode, long seed) {
      policies[episode].reset(EpisodeRunner.policySeed(seed, agent));
    }

    @Override
    public void act(int count) {
      for (int row = 0; row < count; row++) {
        Policy policy = policies[live[row]];
        policy.act(steps[live[row]].view(agent, policy.sight()), actions[live[row]][agent]);
      }
    }
  }

  /** Each learner's candidates must have the shape of its policy in {@code shapes}. */
  EpisodeBatch(TrainingSetup setup, List<TrainedPolicy> shapes) {
    groups = setup.groups().toArray(AgentGroup[]::new);
    Arrays.setAll(environments, episode -> setup.environments().get());
    Arrays.setAll(actions, episode -> environments[episode].newActions());
    players = new Player[actions[0].length];
    learners = new BatchPolicy[players.length];
    running = new Totals(groups.length, players.length);
    setup
        .fixed()
        .forEach(
            (agent, policy) ->
                players[agent] =
                    policy.get() instanceof NetworkPolicy network
                        ? new NetworkPlayer(agent, network.batched())
                        : new RulePlayer(agent, policy));
    for (int learner = 0; learner < groups.length; learner++) {
      AgentGroup group = groups[learner];
      for (int agent = group.firstAgent(); group.plays(agent); agent++) {
        learners[agent] = group.player(shapes.get(learner), agent).batched();
        players[agent] = new NetworkPlayer(agent, learners[agent]);
      }
    }
  }

  /** Has a learner's agents play this policy. */
  void load(int learner, TrainedPolicy policy) {
    for (int agent = groups[learner].firstAgent(); groups[learner].plays(agent); agent++) {
      learners[agent].load(policy);
    }
  }

  /**
   * Plays the first episodes under {@code seed}, each for at most {@code mostDays}, and overwrites
   * the totals.
   */
  void play(long seed, int episodes, int mostDays, Totals totals) {
    Arrays.fill(running.returns, 0);
    Arrays.fill(running.scores, 0);
    long days = 0;
    for (int first = 0; first < episodes; first += WIDTH) {
      int count = Math.min(WIDTH, episodes - first);
      for (int episode = 0; episode < count; episode++) {
        reset(episode, RandomStream.derive(seed, first + episode));
      }
      for (int day = 0; count > 0 && day < mostDays; day++) {
        days += count;
        count = playDay(count);
      }
    }
    // Summed apart, since other threads write to the totals that lie next to these in memory.
    System.arraycopy(running.returns, 0, totals.returns, 0, groups.length);
    System.arraycopy(running.scores, 0, totals.scores, 0, players.length);
    totals.days = days;
  }

  private void reset(int episode, long seed) {
    live[episode] = episode;
    steps[episode] = environments[episode].reset(seed);
    for (Player player : players) {
      player.reset(episode, seed);
    }
  }

  /** Returns how many episodes go on. */
  private int playDay(int count) {
    for (Player player : players) {
      player.act(count);
    }
    int going = 0;
    for (int row = 0; row < count; row++) {
      int episode = live[row];
      Step step = environments[episode].step(actions[episode]);
      if (steps[episode] != step) {
        steps[episode] = step; // Seldom needed, and a store would mark a card that threads share.
      }
      for (int learner = 0; learner < groups.length; learner++) {
        running.returns[learner] += groups[learner].reward(step);
      }
      for (int agent = 0; agent < players.length; agent++) {
        running.scores[agent] += step.scores()[agent];
      }
      live[going] = episode;
      going += step.done() ? 0 : 1;
    }
    return going;
  }
}
