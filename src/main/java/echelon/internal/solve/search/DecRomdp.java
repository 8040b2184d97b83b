package echelon.internal.solve.search;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.LongRun;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** A model in which each agent sees a function of the state, and plays a table of what it sees. */
public record DecRomdp(Transitions transitions, ObservationFunction observed) {
  public DecRomdp(Transitions transitions, IntBinaryOperator observation) {
    this(transitions, new ObservationFunction(transitions.model(), observation));
  }

  public Solution evaluate(int[][] tables) {
    return new Solution(tables, new LongRun(transitions, observed.actions(tables)));
  }

  /** How many joint policies there are. */
  double policies() {
    return IntStream.range(0, transitions.model().agents())
        .mapToDouble(agent -> Math.pow(transitions.model().choices(agent), observed.count(agent)))
        .reduce(1, (a, b) -> a * b);
  }

  /** The optimum, found by trying every joint policy; empty if the deadline passes first. */
  public Optional<Solution> enumerate(Deadline deadline) {
    int[][] tables = observed.tabulate((agent, state) -> 0);
    Solution best = evaluate(ObservationFunction.copy(tables));
    while (advance(tables)) {
      if (deadline.passed()) {
        return Optional.empty();
      }
      Solution next = evaluate(ObservationFunction.copy(tables));
      best = next.beats(best) ? next : best;
    }
    return Optional.of(best);
  }

  /** Counts the tables up like an odometer. Returns false once they are all zero again. */
  private boolean advance(int[][] tables) {
    for (int agent = 0; agent < tables.length; agent++) {
      for (int seen = 0; seen < tables[agent].length; seen++) {
        if (++tables[agent][seen] < transitions.model().choices(agent)) {
          return true;
        }
        tables[agent][seen] = 0;
      }
    }
    return false;
  }

  public int[][] randomStart(RandomStream random) {
    return observed.tabulate((agent, state) -> random.nextInt(transitions.model().choices(agent)));
  }

  /** Tables that imitate the joint actions with the best immediate reward. */
  public int[][] myopicStart() {
    FiniteModel model = transitions.model();
    double[] immediate = new double[model.postStates()];
    Arrays.setAll(immediate, post -> transitions.reward(post, Objective.TEAM));
    int[] actions = new int[model.states()];
    Arrays.setAll(actions, state -> model.moves(state, Objective.TEAM).best(immediate));
    double[] weights = DoubleStream.generate(() -> 1).limit(actions.length).toArray();
    return imitate((agent, state) -> observed.choice(actions[state], agent), weights);
  }

  /** For each observation, the choice that a rule makes most often, with states so weighted. */
  public int[][] imitate(IntBinaryOperator rule, double[] weights) {
    FiniteModel model = transitions.model();
    int[][] tables = new int[model.agents()][];
    for (int agent = 0; agent < tables.length; agent++) {
      double[][] votes = new double[observed.count(agent)][model.choices(agent)];
      for (int state = 0; state < model.states(); state++) {
        votes[observed.of(agent, state)][rule.applyAsInt(agent, state)] += weights[state] + 1e-12;
      }
      tables[agent] =
          Arrays.stream(votes)
              .mapToInt(row -> ArrayUtils.indexOf(row, NumberUtils.max(row)))
              .toArray();
    }
    return tables;
  }
}
