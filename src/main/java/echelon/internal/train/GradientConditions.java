package echelon.internal.train;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.io.Names;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.Batchable;
import echelon.internal.play.LanePolicy;
import echelon.internal.play.OpenLoop;
import java.util.Optional;

/** What a run needs in order to follow the simulator's gradient. */
final class GradientConditions {
  private GradientConditions() {}

  /** Refuses a run that lacks any of it. */
  static void require(TrainingSetup setup) {
    Batchable model = setup.batchable().orElseThrow(() -> lacking("the network model"));
    Optional<String> objection = model.whyNoGradient();
    if (objection.isPresent()) {
      throw lacking("a network with " + objection.get());
    }
    setup
        .fixed()
        .forEach(
            (agent, partner) -> {
              if (!passesGradients(partner.get())) {
                String name = setup.environments().get().agents().get(agent).name();
                throw lacking(
                    "partners that follow a rule or name an order-up-to level, which fails at "
                        + name);
              }
            });
    // The policies record their inputs, and the simulator saves about as much again.
    long inputs =
        setup.groups().stream().mapToLong(group -> group.spec().observations().size()).sum();
    long bytes =
        (long) Training.threads(setup, WorkerPool.cores())
            * BatchEnvironment.SIZE
            * GradientTraining.periods(setup)
            * 2
            * inputs
            * Float.BYTES;
    if (bytes > Runtime.getRuntime().maxMemory() / 2) {
      throw lacking(
          Names.format(
              "%,d MB to record its episodes, which is over half of the memory", bytes >> 20));
    }
  }

  private static boolean passesGradients(Policy partner) {
    return partner instanceof OpenLoop
        || (partner instanceof LanePolicy lanes && lanes.isContinuous());
  }

  private static BadInputException lacking(String need) {
    return new BadInputException("gradient needs " + need + "; the learner es has no such limit");
  }
}
