package echelon.internal.solve.longrun;

import echelon.internal.solve.Objective;
import echelon.internal.solve.Sums;
import echelon.internal.solve.Transitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a stationary policy earns in the long run. The chain is split into its recurrent classes and
 * transient parts, so periodic and multichain policies are evaluated as exactly as any other
 * (Puterman, "Markov decision processes", chapters 8 and 9). The model must never end an episode.
 */
public final class LongRun {
  private final Transitions transitions;
  private final int[] actions;
  private final int[] posts;
  private final double[] rewards;
  private final List<Part> parts = new ArrayList<>();

  /** The average reward from each state. */
  public final double[] gains;

  private final double[] stationary;
  private double @Nullable [] biases;
  private double @Nullable [] occupancy;
  private boolean multichain;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(int[] states, Block block) {}

  /** Evaluates the team reward of a policy, given as the joint action in each state. */
  public LongRun(Transitions transitions, int[] actions) {
    this.transitions = transitions;
    this.actions = actions;
    posts = new int[actions.length];
    rewards = new double[actions.length];
    gains = new double[actions.length];
    stationary = new double[actions.length];
    double[] earned = new double[transitions.model().agents()];
    for (int state = 0; state < actions.length; state++) {
      posts[state] =
          Objective.move(transitions.model(), state, actions[state], Objective.TEAM, earned);
      rewards[state] = earned[0] + transitions.reward(posts[state], Objective.TEAM);
    }
    int[] local = new int[actions.length];
    Arrays.fill(local, -1);
    for (int[] states : Components.of(transitions, posts)) {
      parts.add(new Part(states, new Block(transitions, posts, states, local)));
    }
    findGains();
  }

  private void findGains() {
    List<Part> classes = parts.stream().filter(part -> part.block.closed).toList();
    multichain = classes.size() > 1;
    for (Part part : classes) {
      scatter(part, part.block.stationary(), stationary);
      double gain = average(part, rewards);
      for (int state : part.states) {
        gains[state] = gain;
      }
    }
    if (!multichain) {
      Arrays.fill(gains, gains[classes.get(0).states[0]]);
      return;
    }
    for (Part part : parts) {
      if (!part.block.closed) {
        double[] onExit = gather(part, state -> transitions.expect(posts[state], gains));
        scatter(part, part.block.values(onExit), gains);
      }
    }
  }

  /** The average reward from the model's start. */
  public double gain() {
    return gains[transitions.model().start()];
  }

  /** Whether there is more than one recurrent class, so that gains may differ. */
  public boolean multichain() {
    return multichain;
  }

  /** Each state's bias: the expected total of reward minus gain, starting there. */
  public double[] biases() {
    if (biases == null) {
      double[] found = new double[posts.length];
      for (Part part : parts) {
        // The part's own entries are still zero, so the expectation covers only its exits.
        double[] surplus =
            gather(
                part,
                state -> rewards[state] - gains[state] + transitions.expect(posts[state], found));
        scatter(part, part.block.values(surplus), found);
        double offset = part.block.closed ? average(part, found) : 0;
        for (int state : part.states) {
          found[state] -= offset;
        }
      }
      biases = found;
    }
    return biases;
  }

  /** The long-run share of time in each state, from the model's start. */
  public double[] occupancy() {
    if (occupancy == null) {
      occupancy = multichain ? absorb() : stationary;
    }
    return occupancy;
  }

  private double[] absorb() {
    double[] entering = new double[posts.length];
    double[] shares = new double[posts.length];
    entering[transitions.model().start()] = 1;
    for (int index = parts.size() - 1; index >= 0; index--) {
      Part part = parts.get(index);
      double[] inflow = gather(part, state -> entering[state]);
      double mass = Sums.of(inflow);
      if (part.block.closed) {
        scatter(part, gather(part, state -> mass * stationary[state]), shares);
      } else if (mass > 0) {
        double[] visits = part.block.visits(inflow);
        for (int i = 0; i < visits.length; i++) {
          int post = posts[part.states[i]];
          for (int k = transitions.firstEntry(post); k < transitions.firstEntry(post + 1); k++) {
            entering[transitions.state(k)] += visits[i] * transitions.probability(k);
          }
        }
      }
    }
    return shares;
  }

  /** The long-run average of a quantity that depends on the state. */
  public double average(IntToDoubleFunction quantity) {
    double[] shares = occupancy();
    return IntStream.range(0, shares.length)
        .filter(state -> shares[state] != 0)
        .mapToDouble(state -> shares[state] * quantity.applyAsDouble(state))
        .sum();
  }

  /** The joint action in a state. */
  public int action(int state) {
    return actions[state];
  }

  /** Each agent's average reward from the model's start. */
  public double[] agentGains() {
    return IntStream.range(0, transitions.model().agents())
        .mapToDouble(agent -> average(state -> reward(agent, state)))
        .toArray();
  }

  private double reward(int agent, int state) {
    double[] earned = new double[transitions.model().agents()];
    int post = Objective.move(transitions.model(), state, actions[state], agent, earned);
    return transitions.reward(post, agent) + earned[0];
  }

  private double average(Part part, double[] values) {
    double sum = 0;
    for (int state : part.states) {
      sum += stationary[state] * values[state];
    }
    return sum;
  }

  private static double[] gather(Part part, IntToDoubleFunction value) {
    double[] values = new double[part.states.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.applyAsDouble(part.states[i]);
    }
    return values;
  }

  private static void scatter(Part part, double[] values, double[] byState) {
    for (int i = 0; i < values.length; i++) {
      byState[part.states[i]] = values[i];
    }
  }
}
