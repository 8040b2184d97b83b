package echelon.internal.train;

import echelon.internal.learn.EsSettings;
import echelon.internal.learn.PopulationLearner;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.es.EsLearner;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import echelon.internal.train.EpisodeBatch.Totals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Learners that search over whole policies, a generation at a time. Their candidates of one number
 * play together, and each learner hears its own agent's returns. Candidates are independent of each
 * other, so any thread may play any.
 */
final class PopulationTraining implements Training {
  /** With long episodes or few days, more generations are worth more than more pairs than this. */
  private static final int FEWEST_PAIRS = 4;

  private static final int FEWEST_GENERATIONS = 150;

  private final TrainingSetup setup;
  private final List<? extends PopulationLearner> learners;

  /** Where each learner stands among the {@link #learners}; in several places if it is shared. */
  private final Map<PopulationLearner, List<Integer>> seats = new LinkedHashMap<>();

  private final Plan plan;
  private final List<EpisodeBatch> batches = new ArrayList<>();
  private final List<Totals> totals = new ArrayList<>();
  private long day;
  private long generation;
  private double episodeLength = Double.POSITIVE_INFINITY;

  /**
   * The days of the run from {@code first} to {@code last}, and how to divide them. An episode is
   * cut off after {@code longestEpisode} days.
   *
   * @param inTurn whether each of the {@code pairs} is one learner's, while the others play their
   *     policies
   */
  record Plan(
      long first,
      long last,
      int generations,
      int pairs,
      boolean inTurn,
      int longestEpisode,
      long seed) {}

  /**
   * A learner's candidates, which have the numbers from {@code first} on, and what it plays at
   * others.
   */
  private record Trials(int first, List<TrainedPolicy> candidates, TrainedPolicy otherwise) {
    TrainedPolicy get(int number) {
      return number >= first && number - first < candidates.size()
          ? candidates.get(number - first)
          : otherwise;
    }
  }

  PopulationTraining(TrainingSetup setup, List<? extends PopulationLearner> learners, Plan plan) {
    this.setup = setup;
    this.learners = learners;
    this.plan = plan;
    day = plan.first();
    for (int i = 0; i < learners.size(); i++) {
      seats.computeIfAbsent(learners.get(i), any -> new ArrayList<>()).add(i);
    }
  }

  /** The evolution strategies of a run, from the day on which they were calibrated. */
  static PopulationTraining ofEs(TrainingSetup setup, List<Calibration> calibrations, long day) {
    List<EsSettings> settings = setup.settings().stream().map(EsSettings.class::cast).toList();
    int generations = settings.stream().mapToInt(EsSettings::generations).max().orElseThrow();
    double daysEach = (double) (setup.days() - day) / generations;
    if (setup.batchable().isPresent()) {
      // Its batch costs the same full or not, so a short run has fewer generations, and not emptier
      // ones.
      double full =
          4.0 * FEWEST_PAIRS * BatchEnvironment.SIZE * calibrations.get(0).longestEpisode();
      generations =
          (int)
              Math.min(
                  generations, Math.max(FEWEST_GENERATIONS, (double) (setup.days() - day) / full));
    }
    int pairs = settings.stream().mapToInt(EsSettings::pairs).max().orElseThrow();
    List<PopulationLearner> learners =
        setup.create(
            i ->
                new EsLearner(
                    settings.get(i),
                    setup.groups().get(i).spec(),
                    calibrations.get(i),
                    daysEach,
                    setup.seed("learners", i)));
    long seed = setup.seed("training episodes");
    return new PopulationTraining(
        setup,
        learners,
        new Plan(day, setup.days(), generations, pairs, false, Integer.MAX_VALUE, seed));
  }

  @Override
  public long day() {
    return day;
  }

  /** Goes on from a later day than planned, as what came before ran over. */
  void skipTo(long reached) {
    day = reached;
  }

  @Override
  public void advance(WorkerPool pool) {
    double length = (double) (plan.last() - plan.first());
    // A run that is resumed with more days may have begun this search before its new first day.
    double progress = (double) Math.max(0, day - plan.first()) / length;
    // Later generations play more, as the differences that are left get smaller.
    double share = plan.inTurn() ? 1 : 0.4 + 1.4 * progress;
    double affordable = length / plan.generations() * share / episodeLength / 2;
    int episodes = episodesEach(affordable);
    int pairs =
        plan.inTurn()
            ? plan.pairs()
            : (int) Math.min(plan.pairs(), Math.max(FEWEST_PAIRS, affordable / episodes));
    Map<PopulationLearner, Trials> trials = new LinkedHashMap<>();
    int first = 0;
    for (PopulationLearner learner : seats.keySet()) {
      List<TrainedPolicy> asked = learner.ask(pairs, progress);
      trials.put(
          learner, new Trials(first, asked, plan.inTurn() ? learner.policy() : asked.get(0)));
      first += plan.inTurn() ? asked.size() : 0;
    }
    play(
        pool,
        learners.stream().map(learner -> Objects.requireNonNull(trials.get(learner))).toList(),
        2 * pairs,
        episodes);

    List<Totals> played = totals.subList(0, 2 * pairs);
    for (Map.Entry<PopulationLearner, List<Integer>> learner : seats.entrySet()) {
      Trials own = Objects.requireNonNull(trials.get(learner.getKey()));
      double[] means = new double[own.candidates().size()];
      for (int seat : learner.getValue()) {
        Arrays.setAll(
            means,
            i ->
                means[i]
                    + played.get(own.first() + i).returns[seat]
                        / episodes
                        / learner.getValue().size());
      }
      try {
        learner.getKey().tell(means, progress);
      } catch (DivergedException e) {
        throw Training.blame(setup.learners().get(learner.getValue().get(0)), e);
      }
    }
    played.forEach(sums -> setup.returns().add(sums.scores, episodes));
    long days = played.stream().mapToLong(sums -> sums.days).sum();
    episodeLength = (double) days / played.size() / episodes;
    day = Math.min(day + days, setup.days());
    generation++;
  }

  /** How many episodes each pair plays, of so many in all. A batch costs the same full or not. */
  private int episodesEach(double affordable) {
    double batches = affordable / plan.pairs() / BatchEnvironment.SIZE;
    batches = plan.inTurn() ? Math.max(1, Math.floor(batches)) : Math.ceil(batches);
    return (int)
        Math.max(
            1,
            Math.min(
                batches * BatchEnvironment.SIZE,
                affordable / (plan.inTurn() ? plan.pairs() : FEWEST_PAIRS)));
  }

  private void play(WorkerPool pool, List<Trials> candidates, int count, int episodes) {
    int threads = Math.min(pool.size(), count);
    while (batches.size() < threads) {
      batches.add(new EpisodeBatch(setup, candidates.stream().map(Trials::otherwise).toList()));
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
              batch.load(learner, candidates.get(learner).get(i));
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
    for (PopulationLearner learner : seats.keySet()) {
      learner.sync(stream);
    }
  }
}
