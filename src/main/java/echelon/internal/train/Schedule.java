package echelon.internal.train;

import echelon.internal.learn.PopulationLearner;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.BatchEnvironment;
import java.util.ArrayList;
import java.util.List;

/** How the episodes of one generation are divided among the learners' candidates. */
sealed interface Schedule {
  /** With long episodes or few days, more generations are worth more than more pairs than this. */
  int FEWEST_PAIRS = 4;

  /** Asks the learners for a generation that lasts about so many days. */
  Generation next(
      List<PopulationLearner> learners, double days, double episodeLength, double progress);

  /** So many trials of so many episodes each, with the candidates of each learner. */
  record Generation(int trials, int episodes, List<Candidates> candidates) {}

  /**
   * A learner's candidates for the trials from {@code first} on, and what it plays in the others.
   */
  record Candidates(int first, List<TrainedPolicy> policies, TrainedPolicy otherwise) {
    TrainedPolicy in(int trial) {
      return trial >= first && trial - first < policies.size()
          ? policies.get(trial - first)
          : otherwise;
    }
  }

  /** Every learner plays a candidate in every trial, of which there are at most so many pairs. */
  record Together(int mostPairs) implements Schedule {
    @Override
    public Generation next(
        List<PopulationLearner> learners, double days, double episodeLength, double progress) {
      // Later generations play more, as the differences that are left get smaller.
      double affordable = days * (0.4 + 1.4 * progress) / episodeLength / 2;
      // A batch costs the same full or not.
      double batches = Math.ceil(affordable / mostPairs / BatchEnvironment.SIZE);
      int episodes =
          (int) Math.max(1, Math.min(batches * BatchEnvironment.SIZE, affordable / FEWEST_PAIRS));
      int pairs = (int) Math.min(mostPairs, Math.max(FEWEST_PAIRS, affordable / episodes));
      return new Generation(
          2 * pairs,
          episodes,
          learners.stream()
              .map(learner -> learner.ask(pairs, progress))
              .map(asked -> new Candidates(0, asked, asked.get(0)))
              .toList());
    }
  }

  /** Each trial has one learner's candidate, while the others play their present policies. */
  record InTurn() implements Schedule {
    @Override
    public Generation next(
        List<PopulationLearner> learners, double days, double episodeLength, double progress) {
      List<Candidates> candidates = new ArrayList<>();
      int trials = 0;
      for (PopulationLearner learner : learners) {
        List<TrainedPolicy> asked = learner.ask(1, progress);
        candidates.add(new Candidates(trials, asked, learner.policy()));
        trials += asked.size();
      }
      int affordable = (int) Math.max(1, days / episodeLength / trials);
      int spare = affordable < BatchEnvironment.SIZE ? 0 : affordable % BatchEnvironment.SIZE;
      return new Generation(trials, affordable - spare, candidates);
    }
  }
}
