package echelon.internal.run;

import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.io.StateStream;
import echelon.internal.learn.DivergedException;
import echelon.internal.learn.Stepwise;
import echelon.internal.learn.Student;
import echelon.internal.parallel.Crew;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Learners and their environments in motion, with nothing on disk. */
interface Training {
  /** The days played so far, over all environments. */
  long day();

  /** Plays and learns a little further, but not past the run's last day. */
  void advance(Crew crew);

  /** In the order of {@link RunSpec#learners()}. */
  List<? extends Student> students();

  void sync(StateStream stream) throws IOException;

  /**
   * Sets a run up at day 0.
   *
   * @param fixed makes the policy of each agent that does not learn
   */
  static Training of(
      RunSpec spec,
      Supplier<Environment> environments,
      Map<Integer, Supplier<Policy>> fixed,
      Returns returns) {
    List<Seat.Learning> learners = spec.learners();
    if (learners.stream().allMatch(seat -> seat.settings() instanceof Stepwise)) {
      return new JointTraining(spec, environments, fixed, returns);
    }
    if (learners.size() > 1 || spec.homogeneous()) {
      List<String> names = environments.get().agents().stream().map(AgentSpec::name).toList();
      throw new BadInputException(
          "dqn learns one seat against partners that do not learn; try --agent "
              + names.get(0)
              + "=dqn --agent "
              + names.get(names.size() - 1)
              + "=POLICY");
    }
    return new DqnTraining(spec, environments, fixed, returns);
  }

  /** Says which learner diverged. */
  static DivergedException blame(Seat seat, DivergedException cause) {
    return new DivergedException(
        "the " + seat.agent() + " learner diverged: " + cause.getMessage());
  }
}
