package echelon.internal.eval;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.io.Remedy;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.EnvironmentFactory;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A joint policy to be scored.
 *
 * @param name a benchmark's, {@code learned} or {@code random}
 * @param sources where its networks were trained, as far as that is known
 * @param mixed false only if it is exactly one run's own joint policy
 * @param checkpoints the other checkpoints of its run, if some of that run's learners play
 */
public record JointPolicy(
    String name,
    String detail,
    List<Supplier<Policy>> players,
    List<PolicySource> sources,
    boolean mixed,
    Optional<Checkpoints> checkpoints) {

  /** One that comes from no single run. */
  public JointPolicy(
      String name, String detail, List<Supplier<Policy>> players, List<PolicySource> sources) {
    this(name, detail, players, sources, true, Optional.empty());
  }

  /** Policies that a program supplies, as the row {@code learned}. */
  public static JointPolicy given(List<Supplier<Policy>> players) {
    return new JointPolicy(Evaluation.LEARNED, "the given policies", players, List.of());
  }

  /**
   * The joint policy of a run at one of its snapshots, except for the agents that are {@code
   * replaced}.
   */
  public static JointPolicy ofRun(
      PolicyMapping mapping,
      RunFolder folder,
      RunSpec spec,
      Optional<Long> day,
      Map<Integer, String> replaced) {
    long snapshot = folder.snapshotDay(day);
    List<String> names = mapping.scenario().agentNames();
    List<Supplier<Policy>> players = new ArrayList<>();
    List<PolicySource> sources = new ArrayList<>();
    Map<Integer, PolicySpec> learners = new TreeMap<>();
    Map<String, String> parts = new LinkedHashMap<>();
    for (int agent = 0; agent < names.size(); agent++) {
      String other = replaced.get(agent);
      if (other != null) {
        players.add(mapping.policy(agent, other));
        PolicySource.of(mapping, agent, other).ifPresent(sources::add);
        parts.put(names.get(agent), other);
        continue;
      }
      players.add(mapping.ofRun(folder, spec, Optional.of(snapshot), agent));
      if (mapping.policyIn(folder, spec, agent) instanceof PolicySpec.Learning learner) {
        sources.add(new PolicySource(agent, folder, spec, snapshot));
        learners.put(agent, learner);
      }
      parts.put(spec.policyOf(agent).agent(), spec.policyOf(agent).describe());
    }
    return new JointPolicy(
        Evaluation.LEARNED,
        PolicySpec.describe(parts) + "; " + Checkpoints.describe(snapshot),
        players,
        sources,
        !replaced.isEmpty(),
        Optional.of(new Checkpoints(mapping.scenario(), folder, snapshot, learners))
            .filter(any -> !learners.isEmpty()));
  }

  /** A run's own joint policy, at its latest snapshot. */
  public static JointPolicy ofRun(Benchmarks benchmarks, RunFolder folder) {
    return ofRun(
        new PolicyMapping(benchmarks), folder, folder.readSpec(), Optional.empty(), Map.of());
  }

  /** A joint policy in which every agent is given a policy. */
  public static JointPolicy of(PolicyMapping mapping, Map<Integer, String> policies) {
    List<String> names = mapping.scenario().agentNames();
    List<Supplier<Policy>> players = new ArrayList<>();
    List<PolicySource> sources = new ArrayList<>();
    Map<String, String> parts = new LinkedHashMap<>();
    for (int agent = 0; agent < names.size(); agent++) {
      String policy = policies.get(agent);
      if (policy == null) {
        throw Remedy.ASSIGN_AGENT.refusal(
            "nobody plays " + names.get(agent), names.get(agent) + "=POLICY");
      }
      players.add(mapping.policy(agent, policy));
      PolicySource.of(mapping, agent, policy).ifPresent(sources::add);
      parts.put(names.get(agent), policy);
    }
    return new JointPolicy(Evaluation.LEARNED, PolicySpec.describe(parts), players, sources);
  }

  static JointPolicy of(Scenario scenario, String name, Benchmark benchmark) {
    IntFunction<Supplier<Policy>> player = agent -> () -> benchmark.policy(agent);
    List<Supplier<Policy>> players =
        IntStream.range(0, scenario.agents().size()).mapToObj(player).toList();
    return new JointPolicy(name, benchmark.detail(), players, List.of());
  }

  /** The same joint policy with one agent's policy replaced. */
  JointPolicy with(int agent, Supplier<Policy> policy) {
    List<Supplier<Policy>> changed = new ArrayList<>(players);
    changed.set(agent, policy);
    return new JointPolicy(name, detail, changed, List.of());
  }

  /** Whether it has learners, and all were paid the total of all agents. */
  boolean cooperated() {
    return !sources.isEmpty()
        && sources.stream()
            .map(PolicySource::spec)
            .distinct()
            .allMatch(spec -> spec.homogeneous() || spec.openScenario().problem().cooperative());
  }

  public Policy policy(int agent) {
    return players.get(agent).get();
  }

  public EpisodeRunner runner(EnvironmentFactory environments) {
    return runner(environments.newEnvironmentFor(name), environments.scoring());
  }

  EpisodeRunner runner(Environment environment, Scoring scoring) {
    return new EpisodeRunner(environment, scoring, players.stream().map(Supplier::get).toList());
  }
}
