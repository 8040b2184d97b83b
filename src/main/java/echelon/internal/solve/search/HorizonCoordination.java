package echelon.internal.solve.search;

import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.SparseDistribution;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.PolicyIteration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Coordination over a finite horizon, on tables {@code [period][agent][observation]}.
 *
 * <p>A sweep runs backward through the periods. In each, an agent takes the choices that are best
 * given the distribution of states that earlier periods produce and the values that later ones
 * give. No sweep lowers the objective, and the end is a local optimum. Not thread-safe.
 */
public final class HorizonCoordination {
  /** States rarer than this are ignored, as they cannot change a choice. */
  private static final double NEGLIGIBLE = 1e-13;

  private static final int MAX_SWEEPS = 200;

  private final Transitions transitions;
  private final FiniteModel model;
  private final ObservationFunction observed;
  private final double leastWeight;
  private final Deadline deadline;
  private long sweepsLeft = Long.MAX_VALUE;
  private final double[][] masses;
  private final double[] values;
  private final double[] afterMove;
  private final double[] earned;
  private final SparseDistribution states;
  private final SparseDistribution posts;

  /**
   * Prepares a search.
   *
   * @param coverAll whether observations that never occur get sensible choices too, at the cost of
   *     visiting every state
   */
  public HorizonCoordination(
      Transitions transitions,
      ObservationFunction observed,
      int horizon,
      boolean coverAll,
      Deadline deadline) {
    this.transitions = transitions;
    this.observed = observed;
    this.deadline = () -> sweepsLeft <= 0 || deadline.passed();
    model = transitions.model();
    leastWeight = coverAll ? 10 * NEGLIGIBLE : 0;
    masses = new double[horizon][model.states()];
    values = new double[model.states()];
    afterMove = new double[model.postStates()];
    earned = new double[model.agents()];
    states = new SparseDistribution(model.states());
    posts = new SparseDistribution(model.postStates());
  }

  /** Stops after this many more sweeps, as if the deadline had passed. */
  public HorizonCoordination limitedTo(long sweeps) {
    sweepsLeft = sweeps;
    return this;
  }

  /** Improves all agents' tables in place for the team, and returns the team's value. */
  public double cooperate(int[][][] tables) {
    return climb(tables, IntStream.range(0, model.agents()).toArray(), Objective.TEAM);
  }

  /**
   * Lets each agent in turn respond for its own reward, in place, until none changes its table.
   *
   * @return 1 if the tables settled; the length of the cycle if they repeat; 0 if time ran out
   */
  public int compete(int[][][] tables) {
    List<int[][][]> history = new ArrayList<>();
    while (history.size() < MAX_SWEEPS && !deadline.passed()) {
      history.add(copy(tables));
      for (int agent = 0; agent < model.agents(); agent++) {
        respond(tables, agent);
      }
      for (int back = 1; back <= history.size() && !deadline.passed(); back++) {
        if (Arrays.deepEquals(tables, history.get(history.size() - back))) {
          return back;
        }
      }
    }
    return 0;
  }

  /** Improves one agent's tables in place for its own reward. */
  public void respond(int[][][] tables, int agent) {
    climb(tables, new int[] {agent}, agent);
  }

  public static int[][][] copy(int[][][] tables) {
    return Arrays.stream(tables).map(ObservationFunction::copy).toArray(int[][][]::new);
  }

  private double climb(int[][][] tables, int[] agents, int whose) {
    double value = Double.NEGATIVE_INFINITY;
    for (int sweep = 0; sweep < MAX_SWEEPS && !deadline.passed(); sweep++) {
      double before = value;
      boolean changed = sweep(tables, agents, whose);
      value = values[model.start()];
      if (!changed || value <= before + PolicyIteration.slack(value)) {
        break;
      }
    }
    return value;
  }

  private boolean sweep(int[][][] tables, int[] agents, int whose) {
    sweepsLeft--;
    findMasses(tables);
    Arrays.fill(values, 0);
    boolean changed = false;
    for (int period = masses.length - 1; period >= 0; period--) {
      for (int post = 0; post < afterMove.length; post++) {
        afterMove[post] = transitions.value(post, whose, values);
      }
      for (int agent : agents) {
        changed |= improve(tables[period], masses[period], agent, whose);
      }
      for (int state = 0; state < values.length; state++) {
        int action = observed.action(tables[period], state);
        values[state] = model.moves(state, whose).value(action, afterMove);
      }
    }
    return changed;
  }

  private void findMasses(int[][][] tables) {
    states.clear();
    states.add(model.start(), 1);
    for (int period = 0; period < masses.length; period++) {
      Arrays.fill(masses[period], leastWeight);
      for (int i = 0; i < states.size(); i++) {
        int state = states.state(i);
        if (states.at(state) > NEGLIGIBLE) {
          masses[period][state] += states.at(state);
          posts.add(
              model.move(state, observed.action(tables[period], state), earned), states.at(state));
        }
      }
      transitions.advance(posts, states);
    }
  }

  private boolean improve(int[][] tables, double[] mass, int agent, int whose) {
    int[] table = tables[agent];
    int choices = model.choices(agent);
    double[] weights = new double[table.length];
    double[] sums = new double[table.length * choices];
    for (int state = 0; state < mass.length; state++) {
      if (mass[state] > 0) {
        int seen = observed.of(agent, state);
        int others = observed.action(tables, state) - observed.stride(agent) * table[seen];
        Moves moves = model.moves(state, whose);
        weights[seen] += mass[state];
        for (int choice = 0; choice < choices; choice++) {
          sums[seen * choices + choice] +=
              mass[state] * moves.value(others + observed.stride(agent) * choice, afterMove);
        }
      }
    }
    boolean changed = false;
    for (int seen = 0; seen < table.length; seen++) {
      for (int choice = 0; choice < choices; choice++) {
        if (sums[seen * choices + choice]
            > sums[seen * choices + table[seen]] + PolicyIteration.TIE * weights[seen]) {
          table[seen] = choice;
          changed = true;
        }
      }
    }
    return changed;
  }
}
