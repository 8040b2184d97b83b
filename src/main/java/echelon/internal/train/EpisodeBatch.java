package echelon.internal.train;

import echelon.core.Policy;
import echelon.internal.learn.policy.BatchPolicy;
import echelon.internal.learn.policy.MlpPolicy;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.BatchPlayer;
import echelon.internal.play.SequentialPlayer;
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
  private static final int WIDTH = BatchEnvironment.SIZE;

  private final AgentGroup[] groups;
  private final BatchEnvironment batch;
  private final int warmUp;
  private final long[] seeds = new long[WIDTH];

  private final BatchPlayer[] players;

  // Summed here and not in the totals, whose cache lines other threads write to.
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

  /** Each learner's candidates must have the shape of its policy in {@code shapes}. */
  EpisodeBatch(TrainingSetup setup, List<TrainedPolicy> shapes) {
    groups = setup.groups().toArray(AgentGroup[]::new);
    batch = BatchEnvironment.of(setup.environments());
    warmUp = setup.warmUp();
    List<Supplier<Policy>> policies = setup.players(shapes);
    players = new BatchPlayer[policies.size()];
    Arrays.setAll(
        players,
        agent ->
            policies.get(agent).get() instanceof MlpPolicy network
                ? network.batched(batch, agent)
                : new SequentialPlayer(batch, agent, episode -> policies.get(agent).get()));
    rewards = new double[players.length];
    scores = new double[players.length];
    unjudged = new double[players.length];
    warmUpScores = new double[players.length];
  }

  /** Has a learner's agents play this policy. */
  void load(int learner, TrainedPolicy policy) {
    for (int agent = groups[learner].firstAgent(); groups[learner].plays(agent); agent++) {
      ((BatchPolicy) players[agent]).load(policy);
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
        for (BatchPlayer player : players) {
          player.act();
        }
        count = batch.step();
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

  /**
   * The learners' return on each day after the warm-up, summed over some episodes that last so many
   * days.
   */
  double[] returnsByDay(long seed, int episodes, int days) {
    double[] returns = new double[days - warmUp];
    for (int first = 0; first < episodes; first += WIDTH) {
      reset(seed, first, Math.min(WIDTH, episodes - first));
      for (int day = -warmUp; day < returns.length; day++) {
        Arrays.stream(players).forEach(BatchPlayer::act);
        batch.step();
        Arrays.fill(rewards, 0);
        Arrays.fill(scores, 0);
        batch.collect(rewards, scores);
        for (int learner = 0; day >= 0 && learner < groups.length; learner++) {
          returns[day] += groups[learner].reward(rewards, scores);
        }
      }
    }
    return returns;
  }

  private void reset(long seed, int first, int count) {
    for (int episode = 0; episode < count; episode++) {
      seeds[episode] = RandomStream.derive(seed, first + episode);
    }
    batch.reset(seeds, count);
    for (BatchPlayer player : players) {
      player.reset(seeds, count);
    }
  }
}
