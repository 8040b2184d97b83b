package echelon.internal.solve.search;

import echelon.internal.parallel.WorkerPool;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.PolicyIteration;
import echelon.internal.solve.search.Coordination.Algorithm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The best stationary tables that {@link Coordination} finds from many starts, with perturbation.
 * They are at least as good as every start, and proven optimal only if they reach a known upper
 * bound. The result does not depend on the number of threads.
 */
public final class DecRomdpSearch {
  private final Transitions transitions;
  private final ObservationFunction observed;
  private final Effort effort;
  private final Deadline deadline;

  /**
   * How hard to look.
   *
   * @param perturbed how many perturbations are run, from the best distinct local optima in turn
   * @param evaluations the most policy evaluations spent on perturbing each
   */
  public record Effort(
      List<Perturbation> perturbations, int perturbed, int evaluations, int threads) {}

  public DecRomdpSearch(
      Transitions transitions, ObservationFunction observed, Effort effort, Deadline deadline) {
    this.transitions = transitions;
    this.observed = observed;
    this.effort = effort;
    this.deadline = deadline;
  }

  public int[][] randomStart(RandomStream random) {
    return observed.tabulate((agent, state) -> random.nextInt(transitions.model().choices(agent)));
  }

  /** Each agent takes its most frequent part of the joint actions of best immediate reward. */
  public int[][] myopicStart() {
    FiniteModel model = transitions.model();
    double[] immediate =
        IntStream.range(0, model.postStates())
            .mapToDouble(post -> transitions.reward(post, Objective.TEAM))
            .toArray();
    int[] actions =
        IntStream.range(0, model.states())
            .map(state -> model.moves(state, Objective.TEAM).best(immediate))
            .toArray();
    return imitate((agent, state) -> observed.choice(actions[state], agent), state -> 1);
  }

  /**
   * The tables that agree most often with a rule from agent and state to choice, states weighted as
   * given.
   */
  public int[][] imitate(IntBinaryOperator rule, IntToDoubleFunction weights) {
    FiniteModel model = transitions.model();
    int[][] tables = new int[model.agents()][];
    for (int agent = 0; agent < tables.length; agent++) {
      double[][] votes = new double[observed.count(agent)][model.choices(agent)];
      for (int state = 0; state < model.states(); state++) {
        votes[observed.of(agent, state)][rule.applyAsInt(agent, state)] +=
            weights.applyAsDouble(state) + 1e-12;
      }
      tables[agent] =
          Arrays.stream(votes)
              .mapToInt(
                  row ->
                      IntStream.range(0, row.length)
                          .reduce((a, b) -> row[b] > row[a] ? b : a)
                          .orElseThrow())
              .toArray();
    }
    return tables;
  }

  /**
   * Searches from the given starts, and skips perturbation once a gain of {@code upperBound} is
   * reached.
   */
  public Solution from(List<int[][]> starts, double upperBound, long seed) {
    int agents = transitions.model().agents();
    try (WorkerPool pool = new WorkerPool(effort.threads())) {
      // Neither algorithm nor first agent is better in general, so the starts take them in turn.
      List<Solution> optima =
          distinct(
              pool.map(
                  starts.size(), i -> coordination(i / agents).climb(starts.get(i), i % agents)));
      if (reaches(optima.get(0), upperBound)) {
        return optima.get(0);
      }
      return distinct(
              pool.map(
                  effort.perturbed(),
                  i ->
                      perturb(
                          optima.get(i % optima.size()),
                          new RandomStream(RandomStream.derive(seed, i)))))
          .get(0);
    }
  }

  /** Whether a solution's gain is an upper bound's, to rounding. */
  public static boolean reaches(Solution solution, double upperBound) {
    return solution.gain() >= upperBound - PolicyIteration.slack(upperBound);
  }

  private Coordination coordination(int turn) {
    return new Coordination(
        transitions, observed, turn % 2 == 0 ? Algorithm.I : Algorithm.II, deadline);
  }

  /** Best first, one for each gain. */
  private static List<Solution> distinct(List<Solution> solutions) {
    List<Solution> kept = new ArrayList<>();
    for (Solution solution :
        solutions.stream().sorted(Comparator.comparingDouble(s -> -s.gain())).toList()) {
      if (kept.isEmpty() || kept.get(kept.size() - 1).beats(solution)) {
        kept.add(solution);
      }
    }
    return kept;
  }

  private Solution perturb(Solution start, RandomStream random) {
    Coordination search = coordination(0);
    Solution best = start;
    for (Optional<Solution> better = Optional.of(start);
        better.isPresent();
        better = escape(search, best, random)) {
      best = better.get();
    }
    return best;
  }

  /**
   * The first better local optimum among the proposals, which the agents and kinds take turns to
   * make.
   */
  private Optional<Solution> escape(Coordination search, Solution from, RandomStream random) {
    int agents = transitions.model().agents();
    List<List<int[]>> proposals = new ArrayList<>();
    for (Perturbation kind : effort.perturbations()) {
      for (int agent = 0; agent < agents; agent++) {
        proposals.add(kind.propose(search, from, agent, random));
      }
    }
    int longest = proposals.stream().mapToInt(List::size).max().orElse(0);
    for (int turn = 0; turn < longest * proposals.size(); turn++) {
      if (deadline.passed() || search.evaluations() > effort.evaluations()) {
        break;
      }
      List<int[]> list = proposals.get(turn % proposals.size());
      int rank = turn / proposals.size();
      int agent = turn % agents;
      if (rank < list.size() && !Arrays.equals(list.get(rank), from.tables()[agent])) {
        int[][] tables = from.tables().clone();
        tables[agent] = list.get(rank);
        // The partners answer first, or the change would simply be undone.
        Solution found = search.climb(tables, (agent + 1) % agents);
        if (found.beats(from)) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }
}
