package echelon.internal.train;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.learn.DqnSettings;
import echelon.internal.learn.dqn.DqnLearner;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.state.StateStream;
import echelon.internal.store.PolicySpec;
import echelon.rl4j.SeatMdp;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** One DQN learner, driven by RL4J through a {@link SeatMdp}. */
final class DqnTraining implements Training {
  private final PolicySpec.Learning spec;
  private final DqnLearner learner;

  DqnTraining(TrainingSetup setup) {

    Supplier<Environment> environments = setup.environments();
    spec = setup.learners().get(0);
    int agent = setup.groups().get(0).firstAgent();
    double[] scores = new double[setup.returns().agents()];
    IntFunction<Policy> partners =
        partner -> Objects.requireNonNull(setup.fixed().get(partner)).get();
    learner =
        new DqnLearner(
            (DqnSettings) spec.settings(),
            environments.get().agents().get(agent),
            seed -> new SeatMdp(environments, agent, partners, seed),
            setup.days(),
            setup.seed("dqn"),
            step -> setup.returns().add(step, scores));
  }

  @Override
  public long day() {
    return learner.days();
  }

  @Override
  public void advance(WorkerPool pool) {
    try {
      learner.playEpisode();
    } catch (DivergedException e) {
      throw Training.blame(spec, e);
    }
  }

  @Override
  public List<DqnLearner> learners() {
    return List.of(learner);
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    learner.sync(stream);
  }
}
