package echelon.internal.train;

import echelon.internal.learn.Learner;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Spends the first days of a run on finding each learner's levels and scales, and then hands over
 * to the learners proper.
 */
final class CalibratedTraining implements Training {
  /** Measuring the scales takes this share of the days that the first search took. */
  private static final double MEASURING = 0.2;

  /** Measuring plays one episode at a time, which is slow in a large network. */
  private static final long MOST_MEASURING_DAYS = 40_000;

  private final TrainingSetup setup;
  private final Learners learners;

  /** False for a search that was saved in version 1 of the state, which had plain levels only. */
  private boolean searchesForms = true;

  private LevelSearches searches;
  private List<Calibration> calibrations = List.of();
  private long calibratedOn;
  private Training current;

  /** Makes the learners proper. */
  @FunctionalInterface
  interface Learners {
    Training from(TrainingSetup setup, List<Calibration> calibrations, long day);
  }

  CalibratedTraining(TrainingSetup setup, Learners learners) {
    this.setup = setup;
    this.learners = learners;
    searches = new LevelSearches(setup, searchesForms);
    current = searches;
  }

  @Override
  public long day() {
    return current.day();
  }

  @Override
  public void advance(WorkerPool pool) {
    if (!calibrations.isEmpty() || !searches.over()) {
      current.advance(pool);
      return;
    }
    LevelSearches.Choice best = searches.choose();
    CalibrationEpisodes episodes = new CalibrationEpisodes(setup, best.searches());
    long days = (long) (MEASURING * (double) searches.daysOfFirst());
    calibrations =
        episodes.play(setup.searchesInTurn() ? Math.min(days, MOST_MEASURING_DAYS) : days);
    calibratedOn = Math.min(day() + best.days() + episodes.days(), setup.days());
    current = learners.from(setup, calibrations, calibratedOn);
  }

  @Override
  public List<? extends Learner> learners() {
    return current.learners();
  }

  @Override
  public List<TrainedPolicy> calibrated() {
    return IntStream.range(0, calibrations.size())
        .mapToObj(i -> calibrations.get(i).policy(setup.agent(i), setup.settings().get(i)))
        .toList();
  }

  @Override
  public Optional<String> note() {
    return current.note();
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    calibratedOn = stream.sync(calibratedOn);
    if (calibratedOn > 0) {
      List<Calibration> stored = new ArrayList<>();
      for (int i = 0; i < setup.groups().size(); i++) {
        stored.add(stream.sync(() -> calibrations.get(stored.size()), Calibration.class));
      }
      if (stream.restoring()) {
        calibrations = stored;
        current = learners.from(setup, calibrations, calibratedOn);
      }
    } else {
      searchesForms = stream.version() >= 2 && stream.sync(searchesForms);
      if (stream.restoring()) {
        searches = new LevelSearches(setup, searchesForms);
        current = searches;
      }
    }
    current.sync(stream);
  }
}
