package echelon.internal.models.network.exact;

import echelon.core.BadInputException;
import echelon.internal.benchmark.Solver;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.Simulator;
import echelon.internal.models.network.spec.Network;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A network as a finite model: the states that its start can lead to, found by playing every joint
 * order against every demand and every draw of ties in the {@link Simulator}. A quantity that would
 * pass the {@code limit} is cut to it.
 */
final class NetworkStates implements FiniteModel {
  private static final int MAX_STATES = 40_000;
  private static final double MAX_MOVES = 1.5e6;
  private static final double MAX_TRANSITIONS = 8e6;

  private final Network network;
  private final int limit;
  private final int[] rows;
  private final int[][] choices;
  private final EnumeratedEvents events;
  private final Simulator simulator;
  private final Map<IntBuffer, Integer> numbers = new HashMap<>();
  private final List<int[]> states = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();

  /** What follows a joint order in a state. */
  private static final class Move {
    int[] next = new int[0];
    double[] rewards = new double[0];
    double cut;
  }

  NetworkStates(Layout layout, int limit, Deadline deadline) {
    network = layout.network;
    this.limit = limit;
    // The period is no part of these states: backward induction counts it.
    int[] shown = layout.state().rows();
    rows = Arrays.copyOf(shown, shown.length - (network.finite() ? 1 : 0));
    choices = new int[network.firms()][];
    IntUnaryOperator orders = link -> Math.min(network.link(link).limit(), limit) + 1;
    Arrays.setAll(choices, firm -> network.topology().incoming(firm).map(orders).toArray());
    double actions =
        Arrays.stream(choices)
            .flatMapToInt(Arrays::stream)
            .asDoubleStream()
            .reduce(1, (a, b) -> a * b);
    double outcomes = EnumeratedEvents.count(network);
    double most = Math.min(MAX_STATES, Math.min(MAX_MOVES, MAX_TRANSITIONS / outcomes) / actions);
    requireAtMost(1, most);
    events = new EnumeratedEvents(network);
    simulator = new Simulator(layout, 1, events, network.settings().scoring(), true);
    simulator.reset();
    number(read(new int[rows.length]));
    int depth = network.finite() ? network.settings().length() : Integer.MAX_VALUE;
    for (int state = 0; depth > 0 && state < states.size(); depth--) {
      for (int end = states.size(); state < end; state++) {
        if (deadline.passed()) {
          throw Solver.outOfTime();
        }
        for (int action = 0; action < actions; action++) {
          moves.add(play(states.get(state), action));
        }
        requireAtMost(states.size(), most);
      }
    }
  }

  private static void requireAtMost(int count, double most) {
    if (count > most) {
      throw new BadInputException(
          "the network has too many states and orders for dynamic programming");
    }
  }

  /** Fills {@code state} from the simulator. */
  private int[] read(int[] state) {
    Arrays.setAll(state, i -> (int) simulator.lanes.get(rows[i], 0));
    return state;
  }

  private int number(int[] state) {
    Integer known = numbers.get(IntBuffer.wrap(state));
    if (known == null) {
      known = states.size();
      states.add(state.clone());
      numbers.put(IntBuffer.wrap(states.get(known)), known);
    }
    return known;
  }

  private Move play(int[] state, int action) {
    Move move = new Move();
    move.next = new int[events.outcomes()];
    move.rewards = new double[network.firms()];
    int[][] orders = orders(action);
    int[] reached = new int[rows.length];
    for (int outcome = 0; outcome < move.next.length; outcome++) {
      for (int i = 0; i < rows.length; i++) {
        simulator.lanes.set(rows[i], 0, state[i]);
      }
      simulator.place(orders);
      events.choose(outcome);
      simulator.step();
      double[][] scores = simulator.accounts.scores();
      for (int firm = 0; firm < scores.length; firm++) {
        move.rewards[firm] += events.probability(outcome) * scores[firm][0];
      }
      simulator.accounts.clear();
      move.cut += cutToLimit(read(reached)) ? events.probability(outcome) : 0;
      move.next[outcome] = number(reached);
    }
    return move;
  }

  /** Returns whether that changed anything. */
  private boolean cutToLimit(int[] state) {
    boolean cut = false;
    for (int i = 0; i < state.length; i++) {
      cut |= state[i] > limit;
      state[i] = Math.min(state[i], limit);
    }
    return cut;
  }

  /** The order on each of each firm's links. */
  int[][] orders(int action) {
    int[][] orders = new int[choices.length][];
    int rest = action;
    for (int firm = choices.length - 1; firm >= 0; firm--) {
      orders[firm] = new int[choices[firm].length];
      for (int head = orders[firm].length - 1; head >= 0; head--) {
        orders[firm][head] = rest % choices[firm][head];
        rest /= choices[firm][head];
      }
    }
    return orders;
  }

  /** The number of a state that the environment shows, or the start's if it was not enumerated. */
  int find(float[] shown) {
    int[] state = new int[rows.length];
    Arrays.setAll(state, i -> (int) shown[i]);
    cutToLimit(state);
    return numbers.getOrDefault(IntBuffer.wrap(state), start());
  }

  /** The probability that a quantity is cut after this action. */
  double cut(int state, int action) {
    return moves.get(state * actions() + action).cut;
  }

  @Override
  public int agents() {
    return choices.length;
  }

  @Override
  public int choices(int agent) {
    int count = 1;
    for (int head : choices[agent]) {
      count *= head;
    }
    return count;
  }

  @Override
  public int states() {
    return states.size();
  }

  /** States that are reached only at the end of the horizon have no moves; they share the last. */
  @Override
  public int postStates() {
    return moves.size() + 1;
  }

  @Override
  public int start() {
    return 0;
  }

  @Override
  public int move(int state, int action, double[] rewards) {
    return Math.min(state * actions() + action, moves.size());
  }

  @Override
  public void draw(int post, double[] rewards, Outcomes outcomes) {
    if (post < moves.size()) {
      Move move = moves.get(post);
      Arrays.setAll(rewards, firm -> rewards[firm] + move.rewards[firm]);
      for (int outcome = 0; outcome < move.next.length; outcome++) {
        outcomes.add(move.next[outcome], events.probability(outcome));
      }
    }
  }
}
