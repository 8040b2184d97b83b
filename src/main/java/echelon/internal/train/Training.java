package echelon.internal.train;

import echelon.internal.io.Remedy;
import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.Learner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.state.StateStream;
import echelon.internal.store.PolicySpec;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Learners and their environments in motion, with nothing on disk. */
interface Training {
  /** The days played so far, over all environments. */
  long day();

  /** Plays and learns a little further. Days past the run's last are not counted. */
  void advance(WorkerPool pool);

  /** One that may take over from another in the course of a run. */
  interface Stage extends Training {
    /** Goes on from a later day than planned, as what came before ran over. */
    void skipTo(long reached);
  }

  /** In the order of {@link RunSpec#learners()}. */
  List<? extends Learner> learners();

  /** The policy from which each learner started, once calibration has found it; else none. */
  default List<TrainedPolicy> calibrated() {
    return List.of();
  }

  /** What the user should know about the finished run. */
  default Optional<String> note() {
    return Optional.empty();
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
          mixed(settings)
              + ", in which its partners must not change. Give every learner the same algorithm, or"
              + " train one first and assign its run",
          "NAME=DIR");
    }
    // Neural networks are made only after calibration, which is too late to fail.
    settings.forEach(LearnerSettings::requireBackend);
    return switch (settings.get(0).loop()) {
      case EPISODES -> new CalibratedTraining(setup, PopulationTraining::ofEs);
      case GRADIENTS -> {
        GradientConditions.require(setup);
        yield setup.forecastForms(0, false).isEmpty()
            ? new CalibratedTraining(setup, ValidatedTraining::new)
            : new HistoryTraining(setup);
      }
      case STEPS ->
          settings.stream().anyMatch(LearnerSettings::calibrate)
              ? new CalibratedTraining(setup, IndependentLearners::new)
              : new IndependentLearners(setup, List.of(), 0);
      case RL4J -> new DqnTraining(setup);
    };
  }

  private static String mixed(List<LearnerSettings> settings) {
    LearnerSettings first = Collections.min(settings, Comparator.comparing(LearnerSettings::loop));
    String others =
        settings.stream().anyMatch(other -> other.loop() == LearnerSettings.Loop.STEPS)
            ? "sac or ppo"
            : "gradient";
    return first.algorithm() + " cannot train beside " + others + ": it learns from whole episodes";
  }

  /** How many of the threads on offer a run can keep busy. */
  static int threads(TrainingSetup setup, int offered) {
    LearnerSettings first = setup.settings().get(0);
    return Math.min(
        offered,
        first instanceof GradientSettings
            ? GradientTraining.batches(setup)
            : first.mostThreads(setup.groups().size()));
  }

  /** Says which learner diverged. */
  static DivergedException blame(PolicySpec learner, DivergedException cause) {
    return new DivergedException(
        "the " + learner.agent() + " learner diverged: " + cause.getMessage());
  }
}
