package echelon.internal.solve.search;

import echelon.internal.parallel.WorkerPool;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.longrun.PolicyIteration;
import echelon.internal.solve.search.Coordination.Algorithm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The best stationary tables that {@link Coordination} finds from many starts, with perturbation.
 * They are at least as good as every start, and proven optimal only if they reach a known upper
 * bound. The result does not depend on the number of threads.
 */
public record DecRomdpSearch(DecRomdp problem, Effort effort, Deadline deadline) {
  /** A problem with at most this many joint policies is solved by enumeration. */
  private static final double MAX_ENUMERATED = 20_000;

  /**
   * How much work the search does.
   *
   * @param perturbed the number of perturbation runs, which start from the best distinct local
   *     optima
   * @param evaluations the limit on policy evaluations in each run
   */
  public record Effort(
      List<Perturbation> perturbations, int perturbed, int evaluations, int threads) {}

  /** The best tables found, and whether they are proven optimal. */
  public record Result(Solution best, boolean proven) {}

  /** Enumerates a small problem, and searches a larger one from the given starts. */
  public Result solve(Supplier<List<int[][]>> starts, double upperBound) {
    Optional<Solution> optimum =
        problem.policies() <= MAX_ENUMERATED ? problem.enumerate(deadline) : Optional.empty();
    Solution best = optimum.orElseGet(() -> from(starts.get(), upperBound, 0));
    return new Result(best, optimum.isPresent() || reaches(best, upperBound));
  }

  /**
   * Searches from the given starts, and skips perturbation once a gain of {@code upperBound} is
   * reached.
   */
  Solution from(List<int[][]> starts, double upperBound, long seed) {
    int agents = problem.transitions().model().agents();
    try (WorkerPool pool = new WorkerPool(effort.threads())) {
      // Neither algorithm nor first agent is better in general, so the starts alternate.
      List<Solution> optima =
          distinct(
              pool.map(
                  starts.size(), i -> coordination(i / agents).climb(starts.get(i), i % agents)));
      if (reaches(optima.get(0), upperBound)) {
        return optima.get(0);
      }
      IntFunction<Solution> attempt =
          i -> perturb(optima.get(i % optima.size()), RandomStream.derive(seed, i));
      return distinct(pool.map(effort.perturbed(), attempt)).get(0);
    }
  }

  private static boolean reaches(Solution solution, double upperBound) {
    return solution.gain() >= upperBound - PolicyIteration.slack(upperBound);
  }

  private Coordination coordination(int turn) {
    return new Coordination(problem, turn % 2 == 0 ? Algorithm.I : Algorithm.II, deadline);
  }

  /** Sorts the solutions, best first, and keeps one for each gain. */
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

  private Solution perturb(Solution start, long seed) {
    RandomStream random = new RandomStream(seed);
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
   * Tries the proposals in rotation, and returns the first that leads to a better local optimum.
   */
  private Optional<Solution> escape(Coordination search, Solution from, RandomStream random) {
    int agents = problem.transitions().model().agents();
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
        // The partners respond first, or the change would simply be undone.
        Solution found = search.climb(tables, (agent + 1) % agents);
        if (found.beats(from)) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }
}
