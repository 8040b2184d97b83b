package echelon.internal.train;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.random.RandomStream;
import echelon.internal.store.Role;
import echelon.internal.store.RunSpec;
import echelon.internal.store.Seat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What any kind of {@link Training} is made from.
 *
 * @param fixed makes the policy of each agent that does not learn
 * @param roles in the order of {@link RunSpec#learners()}
 * @param returns where the scores of training episodes are booked
 */
record TrainingSetup(
    RunSpec spec,
    Supplier<Environment> environments,
    Map<Integer, Supplier<Policy>> fixed,
    List<Role> roles,
    Returns returns) {

  static TrainingSetup of(
      RunSpec spec, Supplier<Environment> environments, Map<Integer, Supplier<Policy>> fixed) {
    List<AgentSpec> agents = environments.get().agents();
    return new TrainingSetup(
        spec, environments, fixed, Role.ofLearners(spec, agents), new Returns(agents.size()));
  }

  List<LearnerSettings> settings() {
    return spec.learners().stream().map(Seat.Learning::settings).toList();
  }

  long seed(String purpose) {
    return RandomStream.derive(spec.seed(), purpose);
  }

  /** A learner's own seed, which does not depend on who else learns. */
  long seed(String purpose, int learner) {
    return RandomStream.derive(seed(purpose), roles.get(learner).firstAgent());
  }
}
