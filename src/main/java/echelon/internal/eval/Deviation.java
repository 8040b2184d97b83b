package echelon.internal.eval;

import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solvable;
import echelon.internal.eval.ResponseSearch.Candidate;
import echelon.internal.io.Names;
import echelon.internal.learn.policy.MlpPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How much each firm could gain by changing its policy while the others keep theirs.
 *
 * @param days how long a responder trains
 */
public record Deviation(Scorer scorer, JointPolicy jointPolicy, Optional<Long> days) {
  private static final double TIE = 1e-6;

  /**
   * One firm's gain, in its own reward or saved cost.
   *
   * @param method exact; bounded, where some policy reaches {@code gain} and none exceeds {@code
   *     atMost}; or simulated, for the best policy that was tried
   * @param margin half the 95% interval of {@code gain}; 0 if nothing was simulated
   */
  public record Gain(
      String agent, Method method, double gain, double margin, double atMost, String detail) {}

  public List<Gain> gains(int threads) {
    Sample played = scorer.simulate(jointPolicy).sample();
    try (WorkerPool pool = new WorkerPool(Math.min(threads, jointPolicy.players().size()))) {
      return pool.map(jointPolicy.players().size(), agent -> gain(agent, played));
    }
  }

  private Gain gain(int agent, Sample played) {
    // The solvers treat a network as a table of the current observation, so it must have no memory.
    boolean memory =
        jointPolicy.players().stream()
            .anyMatch(player -> player.get() instanceof MlpPolicy network && network.remembers());
    Solvable problem = scorer.scenario().solvable();
    Optional<BestResponse> response =
        memory
            ? Optional.empty()
            : problem.newSolver(Deadline.NONE).bestResponse(agent, jointPolicy::policy);
    Optional<Gain> solved = response.map(best -> solved(agent, best, played.agents().get(agent)));
    if (solved.filter(gain -> gain.method() == Method.EXACT).isPresent()) {
      return solved.get();
    }
    ResponseSearch search = new ResponseSearch(scorer, jointPolicy, agent);
    List<Candidate> candidates = new ArrayList<>(search.tablesAndRules());
    if (solved.isEmpty()) {
      candidates.add(search.trained(days));
    }
    double atMost = solved.map(Gain::atMost).orElse(Double.NaN);
    Gain found = measured(agent, search.best(candidates), played, atMost);
    // The solver's table is only a local optimum, so a rule may beat it.
    return solved.filter(gain -> !(found.gain() - found.margin() > gain.gain())).orElse(found);
  }

  private Gain solved(int agent, BestResponse bestResponse, Estimate played) {
    double current = bestResponse.current().orElse(played.mean());
    double reached = Math.max(bestResponse.achievable(), current);
    boolean exact =
        bestResponse.upperBound() - bestResponse.achievable()
            <= TIE * (1 + Math.abs(bestResponse.upperBound()));
    return new Gain(
        scorer.scenario().agentNames().get(agent),
        exact ? Method.EXACT : Method.BOUNDED,
        reached - current,
        bestResponse.current().isPresent() ? 0 : played.margin(),
        Math.max(bestResponse.upperBound(), reached) - current,
        exact ? "its best response" : "a table on what it observes; at most, seeing everything");
  }

  private Gain measured(int agent, Optional<Candidate> best, Sample played, double atMost) {
    String name = scorer.scenario().agentNames().get(agent);
    if (best.isEmpty()) {
      return new Gain(
          name, Method.SIMULATED, 0, 0, atMost, "nothing tried beats its present policy");
    }
    Estimate gain =
        scorer.simulate(jointPolicy.with(agent, best.get().policy())).sample().minus(played, agent);
    String tried = best.get().name();
    String by = gain.mean() > 0 ? tried : "its present policy; " + tried + " did not hold up";
    return new Gain(name, Method.SIMULATED, Math.max(0, gain.mean()), gain.margin(), atMost, by);
  }

  public static ResultTable table(List<Gain> gains) {
    ResultTable table =
        new ResultTable(
            "deviation",
            "What one firm could gain by changing its policy alone",
            List.of("agent", "gain", "95% CI", "at most", "method", "by"));
    for (Gain one : gains) {
      boolean estimate = one.method() == Method.SIMULATED;
      table
          .row()
          .text(one.agent())
          .amounts(3, one.gain(), one.margin(), one.atMost())
          .text(estimate ? "estimate" : Names.of(one.method()))
          .text(one.detail());
      if (estimate) {
        table.note("An estimate is the gain of the best policy tried; another may gain more.");
      }
    }
    return table;
  }
}
