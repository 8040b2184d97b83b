package echelon.internal.train;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.learn.Learner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.store.AgentGroup;
import echelon.internal.store.PolicySpec;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Training in memory, with no folder and no checkpoints. */
public final class Trainer {
  private Trainer() {}

  /**
   * Trains a learner for each agent that is not {@code fixed}, and returns every agent's player.
   */
  public static List<Supplier<Policy>> train(
      Supplier<Environment> environments,
      LearnerSettings settings,
      Map<Integer, Supplier<Policy>> fixed,
      long days,
      long seed,
      int threads,
      boolean onScores) {
    List<AgentSpec> agents = environments.get().agents();
    List<AgentGroup> groups =
        IntStream.range(0, agents.size())
            .filter(agent -> !fixed.containsKey(agent))
            .mapToObj(
                agent -> AgentGroup.of(agents, agent, onScores).remembering(settings.memory()))
            .toList();
    List<PolicySpec.Learning> learners =
        groups.stream()
            .map(group -> new PolicySpec.Learning(group.spec().name(), settings))
            .toList();
    TrainingSetup setup = TrainingSetup.of(seed, days, learners, groups, environments, fixed);
    Training training = Training.of(setup);
    try (WorkerPool pool = new WorkerPool(Training.threads(setup, threads))) {
      while (training.day() < days) {
        training.advance(pool);
      }
    }
    return setup.players(training.learners().stream().map(Learner::policy).toList());
  }
}
