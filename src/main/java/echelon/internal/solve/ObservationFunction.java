package echelon.internal.solve;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * What each agent observes: a function of the state. With a {@link FiniteModel} this makes Wei's
 * DEC-ROMDP. A policy is a table for each agent, {@code tables[agent][observation]}.
 */
public final class ObservationFunction {
  private final FiniteModel model;
  private final int[][] observations;
  private final int[] counts;
  private final MixedRadix actions;

  /** {@code observation} maps an agent and a state to an observation, numbered from 0. */
  public ObservationFunction(FiniteModel model, IntBinaryOperator observation) {
    this.model = model;
    observations = new int[model.agents()][];
    counts = new int[model.agents()];
    actions = model.jointActions();
    for (int agent = 0; agent < counts.length; agent++) {
      observations[agent] = new int[model.states()];
      for (int state = 0; state < model.states(); state++) {
        observations[agent][state] = observation.applyAsInt(agent, state);
      }
      counts[agent] = NumberUtils.max(observations[agent]) + 1;
    }
  }

  public int of(int agent, int state) {
    return observations[agent][state];
  }

  public int count(int agent) {
    return counts[agent];
  }

  /** What one step in an agent's choice adds to the joint action. */
  public int stride(int agent) {
    return actions.stride(agent);
  }

  /** The joint action that the tables take in a state. */
  public int action(int[][] tables, int state) {
    int action = 0;
    for (int agent = 0; agent < counts.length; agent++) {
      action += actions.stride(agent) * tables[agent][observations[agent][state]];
    }
    return action;
  }

  /** The joint action in every state. */
  public int[] actions(int[][] tables) {
    return IntStream.range(0, model.states()).map(state -> action(tables, state)).toArray();
  }

  /** Tabulates a rule from agent and state to choice. It must depend only on the observation. */
  public int[][] tabulate(IntBinaryOperator rule) {
    int[][] tables = new int[counts.length][];
    for (int agent = 0; agent < counts.length; agent++) {
      tables[agent] = new int[counts[agent]];
      for (int state = 0; state < model.states(); state++) {
        tables[agent][observations[agent][state]] = rule.applyAsInt(agent, state);
      }
    }
    return tables;
  }

  /** An agent's part of a joint action. */
  public int choice(int action, int agent) {
    return actions.digit(action, agent);
  }

  public static int[][] copy(int[][] tables) {
    return Arrays.stream(tables).map(int[]::clone).toArray(int[][]::new);
  }
}
