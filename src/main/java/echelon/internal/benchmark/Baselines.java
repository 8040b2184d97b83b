package echelon.internal.benchmark;

import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.internal.sim.Rule;
import echelon.internal.solve.Deadline;
import echelon.spi.Baseline;
import java.util.List;

/** A plug-in's baselines as benchmarks. */
public record Baselines(List<Baseline> all, List<AgentSpec> agents) implements Solvable {
  @Override
  public List<String> benchmarkNames() {
    return all.stream().map(Baseline::name).toList();
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return name -> {
      Baseline baseline = all.get(benchmarkNames().indexOf(name));
      double[] scores = baseline.exactScores().get().stream().mapToDouble(score -> score).toArray();
      if (scores.length > 0 && scores.length != agents.size()) {
        throw new BadInputException(
            scores.length + " exact scores were given for " + agents.size() + " agents");
      }
      Method method = scores.length > 0 ? Method.EXACT : Method.SIMULATED;
      return Benchmark.of(method, scores, baseline.description(), baseline.policies());
    };
  }

  @Override
  public List<Rule> rules() {
    boolean orders =
        agents.stream()
            .flatMap(agent -> agent.actions().stream())
            .anyMatch(head -> head.stock().isPresent());
    return orders ? Solvable.super.rules() : List.of();
  }
}
