package echelon.internal.train;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.Student;
import echelon.internal.parallel.Crew;
import echelon.internal.store.Role;
import echelon.internal.store.Seat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Training in memory, with no folder and no checkpoints. */
public final class Practice {
  private Practice() {}

  /** Trains a learner in each seat that is not {@code fixed}, and returns every seat's player. */
  public static List<Supplier<Policy>> train(
      Supplier<Environment> environments,
      LearnerSettings settings,
      Map<Integer, Supplier<Policy>> fixed,
      long days,
      long seed,
      int threads) {
    List<AgentSpec> agents = environments.get().agents();
    List<Role> roles =
        IntStream.range(0, agents.size())
            .filter(agent -> !fixed.containsKey(agent))
            .mapToObj(agent -> Role.of(agents, agent))
            .toList();
    List<Seat.Learning> learners =
        roles.stream().map(role -> new Seat.Learning(role.spec().name(), settings)).toList();
    TrainingSetup setup =
        new TrainingSetup(
            seed, days, learners, roles, environments, fixed, new Returns(agents.size()));
    Training training = Training.of(setup);
    try (Crew crew = new Crew(Training.threads(setup, threads))) {
      while (training.day() < days) {
        training.advance(crew);
      }
    }
    return setup.players(training.students().stream().map(Student::policy).toList());
  }
}
