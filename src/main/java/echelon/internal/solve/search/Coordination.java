package echelon.internal.solve.search;

import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.longrun.PolicyIteration;
import java.util.Arrays;

/**
 * Wei's evolutionary coordination: agents take turns to improve their tables, each valuing an
 * action by the bias it leads to, weighted by the steady state behind its observation. With one
 * agent this is his ROMDP heuristic. The gain never falls, but the end is only a local optimum. Not
 * thread-safe.
 */
final class Coordination {
  /** Lets observations that never occur still get sensible actions. */
  private static final double LEAST_WEIGHT = 1e-12;

  /** Limits the moves that leave the gain unchanged: they may lead to better ones, or never end. */
  private static final int MAX_SIDESTEPS = 8;

  private final DecRomdp problem;
  private final FiniteModel model;
  private final ObservationFunction observed;
  private final Algorithm algorithm;
  private final Deadline deadline;
  private final double[] earned;
  private final double[] afterMove;
  private long evaluations;

  /** When the next agent's turn comes. */
  public enum Algorithm {
    /** After each update. */
    I,
    /** When the agent can improve no further. */
    II
  }

  /** An agent's best and second-best choice for each observation, and how often each occurs. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Ranking(int[] best, int[] second, double[] weights) {}

  Coordination(DecRomdp problem, Algorithm algorithm, Deadline deadline) {
    this.problem = problem;
    this.algorithm = algorithm;
    this.deadline = deadline;
    model = problem.transitions().model();
    observed = problem.observed();
    earned = new double[model.agents()];
    afterMove = new double[model.postStates()];
  }

  /** The number of policies evaluated: a measure of work that does not depend on the machine. */
  long evaluations() {
    return evaluations;
  }

  int choices(int agent) {
    return model.choices(agent);
  }

  private Solution evaluate(int[][] tables) {
    evaluations++;
    return problem.evaluate(tables);
  }

  /** Improves the tables until no agent can, beginning with {@code firstAgent}. */
  public Solution climb(int[][] start, int firstAgent) {
    Solution current = evaluate(start);
    int agent = firstAgent;
    int sidesteps = 0;
    for (int failures = 0; failures < model.agents() && !deadline.passed(); ) {
      int[][] tables = current.tables().clone();
      tables[agent] = rank(current, agent, current.value().occupancy()).best();
      boolean moved = false;
      if (!Arrays.equals(tables[agent], current.tables()[agent])) {
        Solution next = evaluate(tables);
        moved = next.beats(current) || (!current.beats(next) && sidesteps++ < MAX_SIDESTEPS);
        current = moved ? next : current;
      }
      failures = moved ? 0 : failures + 1;
      agent = moved && algorithm == Algorithm.II ? agent : (agent + 1) % model.agents();
    }
    return current;
  }

  /** Ranks an agent's choices with the states weighted as given. */
  Ranking rank(Solution solution, int agent, double[] weights) {
    Transitions transitions = problem.transitions();
    LongRun value = solution.value();
    int[] table = solution.tables()[agent];
    double[][] gains = new double[table.length][model.choices(agent)];
    double[][] biases = new double[table.length][model.choices(agent)];
    Ranking ranking = new Ranking(table.clone(), table.clone(), new double[table.length]);
    for (int state = 0; state < weights.length; state++) {
      ranking.weights[observed.of(agent, state)] += Math.max(weights[state], LEAST_WEIGHT);
    }
    Arrays.fill(afterMove, Double.NaN);
    for (int state = 0; state < weights.length; state++) {
      int seen = observed.of(agent, state);
      double weight = Math.max(weights[state], LEAST_WEIGHT) / ranking.weights[seen];
      if (weight < 1e-9) {
        continue;
      }
      int others = value.action(state) - observed.stride(agent) * table[seen];
      for (int choice = 0; choice < biases[seen].length; choice++) {
        int post =
            Objective.move(
                model, state, others + observed.stride(agent) * choice, Objective.TEAM, earned);
        if (Double.isNaN(afterMove[post])) {
          afterMove[post] = transitions.value(post, Objective.TEAM, value.biases());
        }
        biases[seen][choice] += weight * (earned[0] + afterMove[post]);
        gains[seen][choice] +=
            value.multichain() ? weight * transitions.expect(post, value.gains) : 0;
      }
    }
    for (int seen = 0; seen < table.length; seen++) {
      ranking.best[seen] = PolicyIteration.choose(gains[seen], biases[seen], table[seen]);
      ranking.second[seen] = runnerUp(biases[seen], table[seen]);
    }
    return ranking;
  }

  /** The best alternative with a different value; orders past a limit all have the same value. */
  private static int runnerUp(double[] values, int current) {
    int best = current;
    for (int choice = 0; choice < values.length; choice++) {
      if (values[choice] != values[current] && (best == current || values[choice] > values[best])) {
        best = choice;
      }
    }
    return best;
  }
}
