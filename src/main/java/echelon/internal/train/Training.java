package echelon.internal.train;

import echelon.internal.io.Remedy;
import echelon.internal.learn.Learner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.state.StateStream;
import echelon.internal.store.PolicySpec;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Learners and their environments in motion, with nothing on disk. */
interface Training {
  /** The days played so far, over all environments. */
  long day();

  /** Plays and learns a little further. Days past the run's last are not counted. */
  void advance(WorkerPool pool);

  /** In the order of {@link RunSpec#learners()}. */
  List<? extends Learner> learners();

  /** The policy from which each learner started, once calibration has found it; else none. */
  default List<TrainedPolicy> calibrated() {
    return List.of();
  }

  void sync(StateStream stream) throws IOException;

  /** Sets a run up at day 0. */
  static Training of(TrainingSetup setup) {
    List<LearnerSettings> settings = setup.settings();
    Set<LearnerSettings.Loop> loops =
        settings.stream().map(LearnerSettings::loop).collect(Collectors.toSet());
    if (loops.contains(LearnerSettings.Loop.RL4J)
        && (settings.size() > 1 || setup.groups().get(0).agentNames().size() > 1)) {
      throw Remedy.ASSIGN_AGENT.refusal(
          "dqn trains one agent, against partners that do not learn",
          "NAME=POLICY for each of the others");
    }
    if (loops.size() > 1) {
      throw Remedy.ASSIGN_AGENT.refusal(
          "es cannot train beside sac or ppo: it compares whole episodes, in which its partners"
              + " must not change. Give every learner es, or train one first and assign its run",
          "NAME=DIR");
    }
    // Neural networks are made only after calibration, which is too late to fail.
    settings.forEach(LearnerSettings::requireBackend);
    return switch (settings.get(0).loop()) {
      case EPISODES -> new CalibratedTraining(setup, PopulationTraining::ofEs);
      case STEPS ->
          settings.stream().anyMatch(LearnerSettings::calibrate)
              ? new CalibratedTraining(setup, IndependentLearners::new)
              : new IndependentLearners(setup, List.of(), 0);
      case RL4J -> new DqnTraining(setup);
    };
  }

  /** How many of the threads on offer a run can keep busy. */
  static int threads(TrainingSetup setup, int offered) {
    return Math.min(offered, setup.settings().get(0).mostThreads(setup.groups().size()));
  }

  /** Says which learner diverged. */
  static DivergedException blame(PolicySpec learner, DivergedException cause) {
    return new DivergedException(
        "the " + learner.agent() + " learner diverged: " + cause.getMessage());
  }
}
