package echelon.internal.eval;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.PolicyMapping;
import echelon.internal.train.Trainer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks by simulation for a policy with which one agent earns more, while the others keep theirs.
 *
 * <p>The best of many candidates looks better than it is on the episodes that chose it. So all
 * choosing is done on episodes of its own, and the caller measures the winner on others.
 */
final class ResponseSearch {
  /** A rule's parameter is tuned on so many days. */
  private static final int TUNING_DAYS = 30_000;

  private static final int TUNING_EPISODES = 1_000;

  private final Benchmarks benchmarks;
  private final Scenario scenario;
  private final JointPolicy jointPolicy;
  private final int agent;
  private final int episodes;
  private final long seed;

  /** A policy that the agent might play, and what users would call it. */
  record Candidate(String name, Supplier<Policy> policy) {}

  ResponseSearch(
      Benchmarks benchmarks, JointPolicy jointPolicy, int agent, int episodes, long seed) {
    this.benchmarks = benchmarks;
    this.jointPolicy = jointPolicy;
    this.agent = agent;
    this.episodes = episodes;
    this.seed = RandomStream.derive(RandomStream.derive(seed, "responder"), agent);
    scenario = benchmarks.scenario();
  }

  /**
   * Every benchmark's policy that needs no more than the agent observes, and every rule of one
   * number, tuned.
   */
  List<Candidate> tablesAndRules() {
    List<Candidate> candidates = new ArrayList<>();
    for (String name : scenario.benchmarkNames()) {
      benchmarks
          .find(name)
          .flatMap(Benchmark::policies)
          .filter(policies -> policies.apply(agent).sight() == Sight.OWN)
          .ifPresent(policies -> candidates.add(new Candidate(name, () -> policies.apply(agent))));
    }
    AgentSpec spec = scenario.agents().get(agent);
    int largestOrder = spec.actions().get(0).choices() - 1;
    double largestInput = spec.observations().stream().mapToDouble(Feature::max).max().orElse(0);
    scenario.solvable().rules().stream()
        .filter(rule -> rule.parameters().size() == 1)
        .forEach(rule -> candidates.add(tuned(rule.name(), (int) largestInput + largestOrder)));
    candidates.add(tuned(PolicyMapping.CONSTANT, largestOrder));
    return candidates;
  }

  /**
   * What the days of each search are divided by, as many agents make both more searches and slower
   * days.
   */
  static int crowding(Scenario scenario) {
    int agents = scenario.agents().size();
    return agents > 10 ? agents / 4 : 1;
  }

  /** Tries 0 and the powers of two, and then closes in on the best. */
  private Candidate tuned(String rule, int largest) {
    PolicyMapping mapping = new PolicyMapping(benchmarks);
    IntFunction<Candidate> with =
        parameter ->
            new Candidate(rule + ":" + parameter, mapping.named(agent, rule + ":" + parameter));
    int tuning =
        Math.min(
            episodes, scenario.episodesWithin(TUNING_EPISODES, TUNING_DAYS / crowding(scenario)));
    Map<Integer, Double> scores = new HashMap<>();
    Comparator<Integer> byScore =
        Comparator.comparing(
            parameter ->
                scores.computeIfAbsent(parameter, any -> score(with.apply(parameter), tuning)));
    int best =
        Stream.iterate(
                0, parameter -> parameter <= largest, parameter -> Math.max(1, 2 * parameter))
            .max(byScore)
            .orElseThrow();
    for (int stride = best / 2; stride > 0; stride /= 2) {
      best =
          Stream.of(best, best - stride, Math.min(best + stride, largest))
              .max(byScore)
              .orElseThrow();
    }
    return with.apply(best);
  }

  /** An {@code es} learner that is trained for the agent's own score. */
  Candidate trained(LearnerSettings settings, long days) {

    Map<Integer, Supplier<Policy>> fixed = new TreeMap<>();
    IntStream.range(0, jointPolicy.players().size())
        .filter(seat -> seat != agent)
        .forEach(seat -> fixed.put(seat, jointPolicy.players().get(seat)));
    return new Candidate(
        String.format(
            Locale.ROOT, "a fresh %s responder after %,d days", settings.algorithm(), days),
        Trainer.train(scenario::newEnvironment, settings, fixed, days, seed, 1, true).get(agent));
  }

  /** The best candidate, unless none beats the present policy. */
  Optional<Candidate> best(List<Candidate> candidates) {
    Optional<Candidate> best = Optional.empty();
    double highest = score(new Candidate("", jointPolicy.players().get(agent)), episodes);
    for (Candidate candidate : candidates) {
      double score = score(candidate, episodes);
      if (score > highest) {
        highest = score;
        best = Optional.of(candidate);
      }
    }
    return best;
  }

  private double score(Candidate candidate, int count) {
    return jointPolicy
        .with(agent, candidate.policy())
        .runner(scenario)
        .simulate(count, RandomStream.derive(seed, "choosing episodes"))
        .agents()
        .get(agent)
        .mean();
  }
}
