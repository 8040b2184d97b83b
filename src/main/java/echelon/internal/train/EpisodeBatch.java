package echelon.internal.train;

import echelon.core.Policy;
import echelon.internal.learn.policy.BatchPolicy;
import echelon.internal.learn.policy.MlpPolicy;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import echelon.internal.store.AgentGroup;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plays whole episodes side by side, so that each network decides for all of them in one pass.
 * Serves one thread, and allocates nothing once made.
 */
final class EpisodeBatch {
  private static final int WIDTH = BatchEnvironment.SIZE;

  private final AgentGroup[] groups;
  private final BatchEnvironment batch;
  private final int warmUp;
  private final long[] seeds = new long[WIDTH];

  /** Each agent has one of these two. */
  private final @Nullable BatchPolicy[] networks;

  private final @Nullable RulePlayer[] rules;

  // Summed apart from the totals, since other threads write to those that lie next to them.
  private final double[] rewards;
  private final double[] scores;
  private final double[] unjudged;
  private final double[] warmUpScores;

  /** Sums over the episodes that one candidate played. Only the scores include the warm-up. */
  static final class Totals {
    final double[] returns;
    final double[] scores;
    long days;

    Totals(int learners, int agents) {
      returns = new double[learners];
      scores = new double[agents];
    }
  }

  /** A policy that is no network may have a memory, so each episode has its own. */
  private final class RulePlayer {
    private final int agent;
    private final Policy[] policies = new Policy[WIDTH];
    private final int[] action;
    private final float[] actions;

    RulePlayer(int agent, Supplier<Policy> policy) {
      this.agent = agent;
      Arrays.setAll(policies, episode -> policy.get());
      action = new int[batch.agents().get(agent).actions().size()];
      actions = new float[action.length * WIDTH];
    }

    void reset(int count) {
      for (int episode = 0; episode < count; episode++) {
        policies[episode].reset(EpisodeRunner.policySeed(seeds[episode], agent));
      }
    }

    void act() {
      for (int episode = 0; episode < WIDTH; episode++) {
        if (batch.underWay(episode)) {
          Policy policy = policies[episode];
          policy.act(batch.view(episode, agent, policy.sight()), action);
          for (int head = 0; head < action.length; head++) {
            actions[head * WIDTH + episode] = action[head];
          }
        }
      }
      batch.act(agent, actions);
    }
  }

  /** Each learner's candidates must have the shape of its policy in {@code shapes}. */
  EpisodeBatch(TrainingSetup setup, List<TrainedPolicy> shapes) {
    groups = setup.groups().toArray(AgentGroup[]::new);
    batch = BatchEnvironment.of(setup.environments());
    warmUp = setup.warmUp();
    List<Supplier<Policy>> players = setup.players(shapes);
    networks = new BatchPolicy[players.size()];
    rules = new RulePlayer[networks.length];
    rewards = new double[networks.length];
    scores = new double[networks.length];
    unjudged = new double[networks.length];
    warmUpScores = new double[networks.length];
    for (int agent = 0; agent < networks.length; agent++) {
      if (players.get(agent).get() instanceof MlpPolicy network) {
        networks[agent] = network.batched(batch, agent);
      } else {
        rules[agent] = new RulePlayer(agent, players.get(agent));
      }
    }
  }

  /** Has a learner's agents play this policy. */
  void load(int learner, TrainedPolicy policy) {
    for (int agent = groups[learner].firstAgent(); groups[learner].plays(agent); agent++) {
      Objects.requireNonNull(networks[agent]).load(policy);
    }
  }

  /**
   * Plays the first episodes under {@code seed}, each for at most {@code mostDays} after its
   * warm-up, and overwrites the totals.
   */
  void play(long seed, int episodes, int mostDays, Totals totals) {
    Arrays.fill(rewards, 0);
    Arrays.fill(scores, 0);
    Arrays.fill(warmUpScores, 0);
    long days = 0;
    for (int first = 0; first < episodes; first += WIDTH) {
      int count = Math.min(WIDTH, episodes - first);
      reset(seed, first, count);
      for (int day = -warmUp; count > 0 && day < mostDays; day++) {
        if (day == 0) {
          batch.collect(unjudged, warmUpScores);
        }
        days += count;
        count = playDay();
      }
      batch.collect(rewards, scores);
    }
    for (int learner = 0; learner < groups.length; learner++) {
      totals.returns[learner] = groups[learner].reward(rewards, scores);
    }
    for (int agent = 0; agent < scores.length; agent++) {
      totals.scores[agent] = warmUpScores[agent] + scores[agent];
    }
    totals.days = days;
  }

  private void reset(long seed, int first, int count) {
    for (int episode = 0; episode < count; episode++) {
      seeds[episode] = RandomStream.derive(seed, first + episode);
    }
    batch.reset(seeds, count);
    for (BatchPolicy network : networks) {
      if (network != null) {
        network.reset();
      }
    }
    for (RulePlayer rule : rules) {
      if (rule != null) {
        rule.reset(count);
      }
    }
  }

  /** Returns how many episodes go on. */
  private int playDay() {
    for (int agent = 0; agent < networks.length; agent++) {
      BatchPolicy network = networks[agent];
      if (network != null) {
        network.act();
      } else {
        Objects.requireNonNull(rules[agent]).act();
      }
    }
    return batch.step();
  }
}
