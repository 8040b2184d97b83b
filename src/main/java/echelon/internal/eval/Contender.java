package echelon.internal.eval;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.io.Remedy;
import echelon.internal.play.Lineup;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Playground;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import echelon.internal.store.Seat;
import echelon.internal.store.Seating;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A line-up to be scored.
 *
 * @param name a benchmark's, {@code learned} or {@code random}
 * @param sources where its networks were trained, as far as that is known
 * @param mixed whether it is anything but one run's own line-up
 */
public record Contender(
    String name,
    String detail,
    List<Supplier<Policy>> players,
    List<PolicySource> sources,
    boolean mixed) {
  /**
   * The line-up of a run at one of its snapshots, except for the agents that are {@code replaced}.
   */
  public static Contender ofRun(
      Seating seating,
      RunFolder folder,
      RunSpec spec,
      Optional<Long> day,
      Map<Integer, String> replaced) {
    long snapshot = folder.snapshotDay(day);
    List<String> names = seating.agentNames();
    List<Supplier<Policy>> players = new ArrayList<>();
    List<PolicySource> sources = new ArrayList<>();
    Set<String> parts = new LinkedHashSet<>();
    for (int agent = 0; agent < names.size(); agent++) {
      String other = replaced.get(agent);
      players.add(
          other == null
              ? seating.ofRun(folder, spec, Optional.of(snapshot), agent)
              : seating.policy(agent, other));
      Seat seat = spec.seatOf(agent);
      if (other != null) {
        PolicySource.of(seating, agent, other).ifPresent(sources::add);
      } else if (seating.seatIn(folder, spec, agent) instanceof Seat.Learning) {
        sources.add(new PolicySource(agent, folder, spec, snapshot));
      }
      parts.add(
          other == null ? seat.agent() + ": " + seat.describe() : names.get(agent) + ": " + other);
    }
    return new Contender(
        Evaluation.LEARNED,
        String.format(Locale.ROOT, "%s; day %,d", String.join(", ", parts), snapshot),
        players,
        sources,
        !replaced.isEmpty());
  }

  /** A run's own line-up, at its latest snapshot. */
  public static Contender ofRun(Benchmarks benchmarks, RunFolder folder) {
    return ofRun(new Seating(benchmarks), folder, folder.readSpec(), Optional.empty(), Map.of());
  }

  /** A line-up in which every agent is given a policy. */
  public static Contender of(Seating seating, Map<Integer, String> policies) {
    List<String> names = seating.agentNames();
    List<Supplier<Policy>> players = new ArrayList<>();
    List<PolicySource> sources = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (int agent = 0; agent < names.size(); agent++) {
      String policy = policies.get(agent);
      if (policy == null) {
        throw Remedy.ASSIGN_AGENT.refusal(
            "nobody plays " + names.get(agent), names.get(agent) + "=POLICY");
      }
      players.add(seating.policy(agent, policy));
      PolicySource.of(seating, agent, policy).ifPresent(sources::add);
      parts.add(names.get(agent) + ": " + policy);
    }
    return new Contender(Evaluation.LEARNED, String.join(", ", parts), players, sources, true);
  }

  static Contender of(Scenario scenario, String name, Benchmark benchmark) {
    return new Contender(
        name,
        benchmark.detail(),
        IntStream.range(0, scenario.agents().size())
            .<Supplier<Policy>>mapToObj(agent -> () -> benchmark.policy(agent))
            .toList(),
        List.of(),
        true);
  }

  /** The same line-up with one agent's policy replaced. */
  Contender with(int agent, Supplier<Policy> policy) {
    List<Supplier<Policy>> changed = new ArrayList<>(players);
    changed.set(agent, policy);
    return new Contender(name, detail, changed, List.of(), true);
  }

  public Policy policy(int agent) {
    return players.get(agent).get();
  }

  public Lineup lineup(Playground playground) {
    return new Lineup(
        playground.newEnvironmentFor(name),
        playground.scoring(),
        players.stream().map(Supplier::get).toList());
  }
}
