package echelon.internal.train;

import echelon.internal.learn.EsSettings;
import echelon.internal.learn.PopulationLearner;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.es.EsLearner;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import echelon.internal.train.EpisodeBatch.Totals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Learners that search over whole policies, a generation at a time. Their candidates of one number
 * play together, and each learner hears its own agent's returns. Candidates are independent of each
 * other, so any thread may play any.
 */
final class PopulationTraining implements Training.Stage {

  private static final int FEWEST_GENERATIONS = 150;

  private final TrainingSetup setup;
  private final List<? extends PopulationLearner> learners;

  /** The {@link #learners}, with one that several agents share listed once. */
  private final List<PopulationLearner> distinct;

  private final Plan plan;
  private final List<EpisodeBatch> batches = new ArrayList<>();
  private final List<Totals> totals = new ArrayList<>();
  private long day;
  private long generation;
  private double episodeLength = Double.POSITIVE_INFINITY;

  /**
   * The days of the run from {@code first} to {@code last}, and how to divide them. An episode is
   * cut off after {@code longestEpisode} days.
   */
  record Plan(
      long first, long last, int generations, Schedule schedule, int longestEpisode, long seed) {}

  PopulationTraining(TrainingSetup setup, List<? extends PopulationLearner> learners, Plan plan) {
    this.setup = setup;
    this.learners = learners;
    this.plan = plan;
    day = plan.first();
    distinct = List.copyOf(new LinkedHashSet<>(learners));
  }

  /** The evolution strategies of a run, from the day on which they were calibrated. */
  static PopulationTraining ofEs(TrainingSetup setup, List<Calibration> calibrations, long day) {
    List<EsSettings> settings = setup.settings().stream().map(EsSettings.class::cast).toList();
    int generations = settings.stream().mapToInt(EsSettings::generations).max().orElseThrow();
    double days = (double) (setup.days() - day);
    double daysEach = days / generations;
    if (setup.batchable().isPresent()) {
      // A batch costs the same full or not, so a short run has fewer generations, all full.
      int length = calibrations.get(0).longestEpisode();
      double full = 4.0 * Schedule.FEWEST_PAIRS * BatchEnvironment.SIZE * length;
      generations = (int) Math.min(generations, Math.max(FEWEST_GENERATIONS, days / full));
    }
    int pairs = settings.stream().mapToInt(EsSettings::pairs).max().orElseThrow();
    IntFunction<PopulationLearner> learner =
        i ->
            new EsLearner(
                settings.get(i),
                setup.agent(i),
                calibrations.get(i),
                daysEach,
                setup.seed("learners", i));
    long seed = setup.seed("training episodes");
    Schedule schedule = new Schedule.Together(pairs);
    Plan plan = new Plan(day, setup.days(), generations, schedule, Integer.MAX_VALUE, seed);
    return new PopulationTraining(setup, setup.create(learner), plan);
  }

  @Override
  public long day() {
    return day;
  }

  @Override
  public void skipTo(long reached) {
    day = reached;
  }

  @Override
  public void advance(WorkerPool pool) {
    double length = (double) (plan.last() - plan.first());
    // A run that is resumed with more days may have begun this search before its new first day.
    double progress = (double) Math.max(0, day - plan.first()) / length;
    Schedule.Generation next =
        plan.schedule().next(distinct, length / plan.generations(), episodeLength, progress);
    int episodes = next.episodes();
    List<Schedule.Candidates> candidates =
        learners.stream().map(distinct::indexOf).map(next.candidates()::get).toList();
    play(pool, candidates, next.trials(), episodes);
    List<Totals> played = totals.subList(0, next.trials());
    for (int i = 0; i < distinct.size(); i++) {
      tell(distinct.get(i), next.candidates().get(i), episodes, progress);
    }
    played.forEach(sums -> setup.returns().add(sums.scores, episodes));
    long days = played.stream().mapToLong(sums -> sums.days).sum();
    episodeLength = (double) days / played.size() / episodes;
    day = Math.min(day + days, setup.days());
    generation++;
  }

  /** A learner that several agents share is told the mean of their returns. */
  private void tell(
      PopulationLearner learner, Schedule.Candidates own, int episodes, double progress) {
    int[] places =
        IntStream.range(0, learners.size()).filter(i -> learners.get(i).equals(learner)).toArray();
    double[] means = new double[own.policies().size()];
    for (int place : places) {
      for (int i = 0; i < means.length; i++) {
        means[i] += totals.get(own.first() + i).returns[place] / episodes / places.length;
      }
    }
    try {
      learner.tell(means, progress);
    } catch (DivergedException e) {
      throw Training.blame(setup.learners().get(places[0]), e);
    }
  }

  private void play(
      WorkerPool pool, List<Schedule.Candidates> candidates, int count, int episodes) {
    int threads = Math.min(pool.size(), count);
    while (batches.size() < threads) {
      batches.add(
          new EpisodeBatch(
              setup, candidates.stream().map(Schedule.Candidates::otherwise).toList()));
    }
    while (totals.size() < count) {
      totals.add(new Totals(learners.size(), setup.returns().agents()));
    }
    long seed = RandomStream.derive(plan.seed(), generation);
    AtomicInteger next = new AtomicInteger();
    pool.run(
        threads,
        thread -> {
          EpisodeBatch batch = batches.get(thread);
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            for (int learner = 0; learner < candidates.size(); learner++) {
              batch.load(learner, candidates.get(learner).in(i));
            }
            batch.play(
                RandomStream.derive(seed, i / 2), episodes, plan.longestEpisode(), totals.get(i));
          }
        });
  }

  @Override
  public List<? extends PopulationLearner> learners() {
    return learners;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    day = stream.sync(day);
    generation = stream.sync(generation);
    episodeLength = stream.sync(episodeLength);
    for (PopulationLearner learner : distinct) {
      learner.sync(stream);
    }
  }
}
