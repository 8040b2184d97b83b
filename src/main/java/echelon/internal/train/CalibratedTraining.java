package echelon.internal.train;

import echelon.internal.learn.Calibration;
import echelon.internal.learn.Learner;
import echelon.internal.learn.LevelSearch;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Spends the first days of a run on finding each learner's levels and scales, and then hands over
 * to the learners proper.
 */
final class CalibratedTraining implements Training {
  private static final double SHARE_OF_RUN = 0.25;
  private static final long MOST_DAYS = 2_000_000;
  private static final long DAYS_A_LEVEL = 1_000_000;
  private static final int GENERATIONS = 150;
  private static final int PAIRS = 16;

  /** Longer episodes would leave the search too few generations. */
  private static final int LONGEST_EPISODE = 1_000;

  /** Measuring the scales takes this share of the days that the search took. */
  private static final double MEASURING = 0.2;

  /** It plays one episode at a time, which is slow in a large network. */
  private static final long MOST_MEASURING_DAYS = 40_000;

  private final TrainingSetup setup;
  private final Learners learners;
  private final List<LevelSearch> searches;

  private final long searchDays;
  private final long measuringDays;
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
    boolean inTurn = setup.searchesInTurn();
    searches =
        setup.create(
            i ->
                LevelSearch.of(
                    setup.groups().get(i).spec(),
                    setup.settings().get(i),
                    inTurn,
                    setup.seed("level searches", i)));
    int levels = searches.stream().distinct().mapToInt(LevelSearch::size).sum();
    double most = (double) (inTurn ? levels * DAYS_A_LEVEL : MOST_DAYS);
    searchDays = (long) Math.ceil(Math.min(most, SHARE_OF_RUN * (double) setup.days()));
    measuringDays =
        Math.min(
            (long) (MEASURING * (double) searchDays), inTurn ? MOST_MEASURING_DAYS : MOST_DAYS);
    long seed = setup.seed("level search episodes");
    var plan =
        new PopulationTraining.Plan(
            0, searchDays, GENERATIONS, inTurn ? levels : PAIRS, inTurn, LONGEST_EPISODE, seed);
    current = new PopulationTraining(setup, searches, plan);
  }

  @Override
  public long day() {
    return current.day();
  }

  @Override
  public void advance(WorkerPool pool) {
    if (!calibrations.isEmpty() || day() < searchDays) {
      current.advance(pool);
      return;
    }
    CalibrationEpisodes episodes = new CalibrationEpisodes(setup, searches);
    calibrations = episodes.play(measuringDays);
    calibratedOn = Math.min(day() + episodes.days(), setup.days());
    current = learners.from(setup, calibrations, calibratedOn);
  }

  @Override
  public List<? extends Learner> learners() {
    return current.learners();
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    calibratedOn = stream.sync(calibratedOn);
    if (calibratedOn > 0) {
      List<Calibration> stored = new ArrayList<>();
      for (int i = 0; i < searches.size(); i++) {
        stored.add(stream.sync(() -> calibrations.get(stored.size()), Calibration.class));
      }
      if (stream.restoring()) {
        calibrations = stored;
        current = learners.from(setup, calibrations, calibratedOn);
      }
    }
    current.sync(stream);
  }
}
