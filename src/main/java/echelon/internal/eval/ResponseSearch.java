package echelon.internal.eval;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.train.Trainer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Looks by simulation for a policy with which one agent earns more, while the others keep theirs.
 *
 * <p>The best of many candidates looks better than it is on the episodes that chose it. So all
 * choosing is done on episodes of its own, and the caller measures the winner on others.
 */
record ResponseSearch(Scorer scorer, JointPolicy jointPolicy, int agent) {
  /** The days on which a rule's parameter is tuned. */
  private static final int TUNING_DAYS = 30_000;

  private static final int TUNING_EPISODES = 1_000;

  /** A responder trains one network against fixed partners, so it needs fewer days than a run. */
  private static final double SHARE_OF_BUDGET = 0.3;

  /** A policy that the agent might play, and what users would call it. */
  record Candidate(String name, Supplier<Policy> policy) {}

  private Scenario scenario() {
    return scorer.scenario();
  }

  private long seed() {
    return RandomStream.derive(RandomStream.derive(scorer.seed(), "responder"), agent);
  }

  /**
   * Every benchmark's policy that needs no more than the agent observes, and every rule of one
   * number, tuned.
   */
  List<Candidate> tablesAndRules() {
    List<Candidate> candidates = new ArrayList<>();
    for (String name : scenario().benchmarkNames()) {
      Optional<Benchmark> found = scorer.benchmarks().find(name);
      found
          .flatMap(Benchmark::policies)
          .filter(policies -> policies.apply(agent).sight() == Sight.OWN)
          .ifPresent(policies -> candidates.add(new Candidate(name, () -> policies.apply(agent))));
    }
    AgentSpec spec = scenario().agents().get(agent);
    int largestOrder = spec.actions().get(0).choices() - 1;
    double largestInput = spec.observations().stream().mapToDouble(Feature::max).max().orElse(0);
    scenario().solvable().rules().stream()
        .filter(rule -> rule.parameters().size() == 1)
        .forEach(rule -> candidates.add(tuned(rule.name(), (int) largestInput + largestOrder)));
    candidates.add(tuned(PolicyMapping.CONSTANT, largestOrder));
    return candidates;
  }

  /**
   * A divisor for each search's days, since many agents mean both more searches and slower days.
   */
  private int crowding() {
    int agents = scenario().agents().size();
    return agents > 10 ? agents / 4 : 1;
  }

  /** Tries 0 and the powers of two, and then closes in on the best. */
  private Candidate tuned(String rule, int largest) {
    PolicyMapping mapping = new PolicyMapping(scorer.benchmarks());
    IntFunction<Candidate> with =
        parameter ->
            new Candidate(rule + ":" + parameter, mapping.named(agent, rule + ":" + parameter));
    int affordable = scenario().episodesWithin(TUNING_EPISODES, TUNING_DAYS / crowding());
    int tuning = Math.min(scorer.episodes(), affordable);
    Map<Integer, Double> scores = new HashMap<>();
    Comparator<Integer> byScore =
        Comparator.comparing(
            parameter ->
                scores.computeIfAbsent(parameter, any -> score(with.apply(parameter), tuning)));
    Stream<Integer> coarse = Stream.iterate(0, at -> at <= largest, at -> Math.max(1, 2 * at));
    int best = coarse.max(byScore).orElseThrow();
    for (int stride = best / 2; stride > 0; stride /= 2) {
      best =
          Collections.max(List.of(best, best - stride, Math.min(best + stride, largest)), byScore);
    }
    return with.apply(best);
  }

  /** An {@code es} learner that is trained for the agent's own score. */
  Candidate trained(Optional<Long> given) {
    Node file =
        Models.settingsFor(scenario().model().name(), Bundled.SETTINGS.open(ScenarioFile.ES));
    LearnerSettings settings = LearnerSettings.read(file);
    long days = given.orElse((long) (SHARE_OF_BUDGET * (double) settings.days() / crowding()));
    Map<Integer, Supplier<Policy>> fixed = new TreeMap<>();
    jointPolicy.players().forEach(player -> fixed.put(fixed.size(), player));
    fixed.remove(agent);
    return new Candidate(
        Names.format("a fresh %s responder after %,d days", settings.algorithm(), days),
        Trainer.train(scenario()::newEnvironment, settings, fixed, days, seed(), 1, true)
            .get(agent));
  }

  /** The best candidate, unless none beats the present policy. */
  Optional<Candidate> best(List<Candidate> candidates) {
    Optional<Candidate> best = Optional.empty();
    double highest = score(new Candidate("", jointPolicy.players().get(agent)), scorer.episodes());
    for (Candidate candidate : candidates) {
      double score = score(candidate, scorer.episodes());
      if (score > highest) {
        highest = score;
        best = Optional.of(candidate);
      }
    }
    return best;
  }

  private double score(Candidate candidate, int count) {
    EpisodeRunner runner = jointPolicy.with(agent, candidate.policy()).runner(scenario());
    Sample sample = runner.simulate(count, RandomStream.derive(seed(), "choosing episodes"));
    return sample.agents().get(agent).mean();
  }
}
