package echelon;

import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.internal.eval.Scorer;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Sample;
import echelon.internal.train.Trainer;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Trains and scores agents in an {@link Environment} of your own. Safe for concurrent use. */
public final class Arena {
  private static final Scoring WHOLE_EPISODES =
      new Scoring(Scoring.Measure.REWARD, Scoring.Per.EPISODE, Integer.MAX_VALUE);

  private final Supplier<Environment> environments;

  /**
   * Creates an arena.
   *
   * @param environments makes a new instance on each call; every episode must come to an end
   */
  public Arena(Supplier<Environment> environments) {
    this.environments = environments;
  }

  /**
   * Trains one learner per agent, and returns their policies in the agents' order.
   *
   * @param settings a JSON file or a bundled name, such as {@code sac}
   */
  public List<Policy> train(String settings, long days, long seed) {
    requireDays(days);
    LearnerSettings learner = LearnerSettings.read(Bundled.SETTINGS.open(settings));
    return Trainer.train(environments, learner, Map.of(), days, seed, WorkerPool.cores(), false)
        .stream()
        .map(Supplier::get)
        .toList();
  }

  /** The mean over episodes of the agents' summed {@link echelon.core.Step#scores()}. */
  public Score evaluate(List<Policy> policies, int episodes, long seed) {
    return score(environments.get(), WHOLE_EPISODES, policies, episodes, seed);
  }

  static Score score(
      Environment environment, Scoring scoring, List<Policy> policies, int episodes, long seed) {
    EpisodeRunner runner = new EpisodeRunner(environment, scoring, policies);
    requireEpisodes(episodes);
    Sample sample = runner.simulate(episodes, Scorer.episodesOf(seed));
    return new Score(
        scoring.shown(sample.total().mean()),
        sample.total().stderr(),
        sample.agents().stream().map(agent -> scoring.shown(agent.mean())).toList());
  }

  static void requireEpisodes(int episodes) {
    if (episodes < 2) {
      throw new BadInputException("a standard error needs at least 2 episodes, not " + episodes);
    }
  }

  static void requireDays(long days) {
    Names.within("days", days, 1, LearnerSettings.MAX_DAYS);
  }
}
