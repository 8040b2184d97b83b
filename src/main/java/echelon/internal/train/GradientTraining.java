package echelon.internal.train;

import echelon.core.Scoring;
import echelon.internal.learn.FirstOrderLearner;
import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.Batchable;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import echelon.internal.store.AgentGroup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learners that follow the simulator's gradient. Each step plays a fixed list of batches, on any
 * threads, and adds their gradients in that order.
 */
final class GradientTraining implements Training.Stage {
  /** With fewer of these scored, a policy learns mostly from the orders that fill the pipelines. */
  private static final int THROUGHPUT_TIMES = 3;

  private final TrainingSetup setup;
  private final List<? extends FirstOrderLearner> learners;

  /**
   * For each learner, with one that several agents share listed once: its places among the {@link
   * #learners}.
   */
  private final List<List<Integer>> distinct;

  private final List<GradientBatch.Objective> objectives;

  /** One for each thread. */
  private final List<GradientBatch> batches = new ArrayList<>();

  /** One for each batch of a step. */
  private final List<GradientBatch.Result> results;

  private final TrainedPolicy[] policies;
  private final int periods;
  private final long daysOfStep;
  private final long first;
  private final long last;
  private final long seed;
  private long day;
  private long steps;

  /** For the days of the run from {@code first} to {@code last}. */
  GradientTraining(
      TrainingSetup setup,
      List<? extends FirstOrderLearner> learners,
      long first,
      long last,
      long seed) {
    this.setup = setup;
    this.learners = learners;
    this.first = first;
    this.last = last;
    this.seed = seed;
    day = first;
    periods = periods(setup);
    daysOfStep = daysOfStep(setup);
    distinct =
        List.copyOf(
            IntStream.range(0, learners.size())
                .boxed()
                .collect(
                    Collectors.groupingBy(learners::get, LinkedHashMap::new, Collectors.toList()))
                .values());
    objectives = objectives();
    policies = learners.stream().map(FirstOrderLearner::current).toArray(TrainedPolicy[]::new);
    results =
        Stream.generate(() -> new GradientBatch.Result(List.of(policies), setup.returns().agents()))
            .limit(batches(setup))
            .toList();
  }

  private static Stream<GradientSettings> settings(TrainingSetup setup) {
    return setup.settings().stream().map(GradientSettings.class::cast);
  }

  static int batches(TrainingSetup setup) {
    int firms = setup.groups().stream().mapToInt(group -> group.agentNames().size()).sum();
    int episodes =
        settings(setup)
            .mapToInt(
                own ->
                    Math.max(
                        own.episodes(),
                        setup.realDates().isPresent() ? own.history().windows() / firms : 0))
            .max()
            .orElseThrow();
    return (episodes + BatchEnvironment.SIZE - 1) / BatchEnvironment.SIZE;
  }

  /** The length of an episode. In the long run, more steps are worth more than longer episodes. */
  static int periods(TrainingSetup setup) {
    Batchable model = setup.batchable().orElseThrow();
    Scoring scoring = model.scoring();
    int least = Math.max(scoring.warmUp(), THROUGHPUT_TIMES * model.throughputTime());
    int scored = settings(setup).mapToInt(GradientSettings::periods).reduce(least, Math::max);
    return scoring.per() == Scoring.Per.PERIOD
        ? Math.min(scoring.periods(), scoring.warmUp() + scored)
        : scoring.periods();
  }

  static long daysOfStep(TrainingSetup setup) {
    return (long) batches(setup) * BatchEnvironment.SIZE * periods(setup);
  }

  /**
   * Agents that share a learner climb the sum of their returns, as they do in evolution strategies.
   */
  private List<GradientBatch.Objective> objectives() {
    boolean team = setup.batchable().orElseThrow().newDifferentiable().sharesReward();
    Map<List<Double>, List<Integer>> climbers = new LinkedHashMap<>();
    for (List<Integer> places : distinct) {
      List<AgentGroup> groups = places.stream().map(setup.groups()::get).toList();
      boolean all = team && !groups.get(0).onScores();
      List<Double> weights =
          IntStream.range(0, setup.returns().agents())
              .mapToObj(
                  agent -> all || groups.stream().anyMatch(group -> group.plays(agent)) ? 1.0 : 0.0)
              .toList();
      climbers.computeIfAbsent(weights, any -> new ArrayList<>()).addAll(places);
    }
    return climbers.entrySet().stream()
        .map(one -> new GradientBatch.Objective(one.getKey(), one.getValue()))
        .toList();
  }

  long steps() {
    return steps;
  }

  /** Whether all learners climb the same return. */
  boolean cooperative() {
    return objectives.size() == 1;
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
    int threads = Math.min(pool.size(), results.size());
    while (batches.size() < threads) {
      batches.add(new GradientBatch(setup, List.of(policies), objectives, periods));
    }
    long stepSeed = RandomStream.derive(seed, steps++);
    pool.run(
        threads,
        thread -> {
          GradientBatch batch = batches.get(thread);
          for (int learner = 0; learner < policies.length; learner++) {
            batch.load(learner, policies[learner]);
          }
          for (int number = thread; number < results.size(); number += threads) {
            batch.play(RandomStream.derive(stepSeed, number), results.get(number));
            batch.differentiate(results.get(number));
          }
        });
    // A run that is resumed with more days may have begun before its new first day.
    double progress = (double) Math.max(0, day - first) / (double) (last - first);
    pool.run(distinct.size(), i -> step(distinct.get(i), progress));
    results.forEach(this::book);
    day = Math.min(day + daysOfStep, setup.days());
  }

  private void step(List<Integer> places, double progress) {
    float[] sum = results.get(0).gradients[places.get(0)];
    for (GradientBatch.Result batch : results) {
      for (int place : places) {
        float[] part = batch.gradients[place];
        for (int i = 0; part != sum && i < sum.length; i++) {
          sum[i] += part[i];
        }
      }
    }
    try {
      learners.get(places.get(0)).step(sum, progress);
    } catch (DivergedException e) {
      throw Training.blame(setup.learners().get(places.get(0)), e);
    }
    refresh(places);
  }

  private void refresh(List<Integer> places) {
    TrainedPolicy current = learners.get(places.get(0)).current();
    places.forEach(place -> policies[place] = current);
  }

  /**
   * The metrics count whole episodes, so the scored periods stand in for those that were left out.
   */
  private void book(GradientBatch.Result batch) {
    Scoring scoring = setup.batchable().orElseThrow().scoring();
    double whole = (double) (scoring.periods() - scoring.warmUp()) / (periods - scoring.warmUp());
    double[] sums = new double[batch.scores.length];
    Arrays.setAll(sums, agent -> batch.warmUpScores[agent] + whole * batch.scores[agent]);
    setup.returns().add(sums, BatchEnvironment.SIZE);
  }

  @Override
  public List<? extends FirstOrderLearner> learners() {
    return learners;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    day = stream.sync(day);
    steps = stream.sync(steps);
    for (List<Integer> places : distinct) {
      learners.get(places.get(0)).sync(stream);
      refresh(places);
    }
  }
}
