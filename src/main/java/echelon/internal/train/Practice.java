package echelon.internal.train;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.TrainedPolicy;
import echelon.internal.parallel.Crew;
import echelon.internal.store.Role;
import echelon.internal.store.RunSpec;
import echelon.internal.store.Seat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    List<Seat> seats =
        IntStream.range(0, agents.size())
            .<Seat>mapToObj(
                agent ->
                    fixed.containsKey(agent)
                        ? new Seat.Fixed(agents.get(agent).name(), "")
                        : new Seat.Learning(agents.get(agent).name(), settings))
            .toList();
    RunSpec spec = new RunSpec(Node.of("{}", ""), seed, days, days, false, seats);
    TrainingSetup setup = TrainingSetup.of(spec, environments, fixed);
    Training training = Training.of(setup);
    List<Role> roles = setup.roles();
    try (Crew crew = new Crew(Training.threads(setup, threads))) {
      while (training.day() < days) {
        training.advance(crew);
      }
    }
    Map<Integer, Supplier<Policy>> players = new TreeMap<>(fixed);
    for (int i = 0; i < roles.size(); i++) {
      Role role = roles.get(i);
      TrainedPolicy policy = training.students().get(i).policy();
      players.put(role.firstAgent(), () -> role.player(policy, role.firstAgent()));
    }
    return List.copyOf(players.values());
  }
}
