package echelon.internal.train;

import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.gradient.GradientLearner;
import echelon.internal.learn.gradient.GradientLearner.Candidate;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Sums;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The gradient learners of a run. They train in real numbers, and may come to rely on fractions of
 * a unit. So cooperating learners are validated in whole units as they go. At the end their latest
 * policies, their best so far and their calibrated rules play fresh episodes, and the winners are
 * deployed.
 */
final class ValidatedTraining implements Training {
  private static final int STEPS_BETWEEN_VALIDATIONS = 50;

  /** A validation plays as many days as so many steps. */
  private static final int STEPS_A_VALIDATION = 6;

  /** The share of the run's days that each candidate plays at the end, up to a limit. */
  private static final double FINAL_SHARE = 0.04;

  private static final double MOST_FINAL_DAYS = 1_000_000;

  /** Episodes are dealt into so many parts, which threads may play side by side. */
  private static final int PARTS = 2;

  private final TrainingSetup setup;
  private final List<GradientLearner> learners;
  private final GradientTraining training;

  private double bestReturn = Double.NEGATIVE_INFINITY;

  ValidatedTraining(TrainingSetup setup, List<Calibration> calibrations, long day) {
    this.setup = setup;
    learners =
        setup.create(
            i ->
                new GradientLearner(
                    (GradientSettings) setup.settings().get(i),
                    setup.agent(i),
                    calibrations.get(i),
                    setup.seed("learners", i)));
    training =
        new GradientTraining(setup, learners, day, setup.days(), setup.seed("training episodes"));
  }

  @Override
  public long day() {
    return training.day();
  }

  @Override
  public void advance(WorkerPool pool) {
    training.advance(pool);
    if (training.cooperative() && day() == setup.days()) {
      double days = Math.min(FINAL_SHARE * (double) setup.days(), MOST_FINAL_DAYS);
      // A tie goes to the first, which is the rule.
      Candidate winner =
          Arrays.stream(Candidate.values())
              .map(one -> Map.entry(one, play(pool, one, days, "final validation")))
              .max(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      learners.forEach(learner -> learner.deploy(winner));
    } else if (training.cooperative() && training.steps() % STEPS_BETWEEN_VALIDATIONS == 0) {
      double earned =
          play(
              pool,
              Candidate.LATEST,
              (double) (STEPS_A_VALIDATION * GradientTraining.daysOfStep(setup)),
              "validation");
      if (earned >= bestReturn) {
        bestReturn = earned;
        learners.forEach(GradientLearner::keepAsBest);
      }
    }
  }

  /** The learners' return in about so many days of the scenario's own episodes. */
  private double play(WorkerPool pool, Candidate candidate, double days, String purpose) {
    List<TrainedPolicy> policies =
        learners.stream().map(learner -> learner.policy(candidate)).toList();
    int periods = setup.batchable().orElseThrow().scoring().periods();
    int episodes =
        BatchEnvironment.SIZE * (int) Math.ceil(days / PARTS / periods / BatchEnvironment.SIZE);
    List<Double> returns =
        pool.map(
            PARTS,
            part -> {
              EpisodeBatch.Totals totals =
                  new EpisodeBatch.Totals(learners.size(), setup.returns().agents());
              new EpisodeBatch(setup, policies)
                  .play(
                      RandomStream.derive(setup.seed(purpose), part),
                      episodes,
                      Integer.MAX_VALUE,
                      totals);
              return Sums.of(totals.returns);
            });
    return returns.stream().reduce(0.0, Double::sum);
  }

  @Override
  public List<GradientLearner> learners() {
    return learners;
  }

  @Override
  public Optional<String> note() {
    return Optional.of(
            "In whole units the trained networks do no better than their calibrated rules, so the"
                + " run keeps the rules.")
        .filter(any -> learners.get(0).deployed() == Candidate.RULE);
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    training.sync(stream);
    bestReturn = stream.sync(bestReturn);
  }
}
