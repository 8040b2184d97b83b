package echelon.internal.solve.horizon;

import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.SparseDistribution;
import echelon.internal.solve.Sums;
import echelon.internal.solve.Transitions;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The exact expected rewards of a rule over a finite horizon, by carrying the state's distribution
 * forward. Only states that the rule reaches cost time. Not thread-safe.
 */
public final class HorizonEvaluator {
  private static final double RARE = 1e-5;

  private final Transitions transitions;
  private final FiniteModel model;
  private final int horizon;
  private final SparseDistribution states;
  private final SparseDistribution posts;
  private final double[] moved;
  private long work;

  public HorizonEvaluator(Transitions transitions, int horizon) {
    this.transitions = transitions;
    this.horizon = horizon;
    model = transitions.model();
    states = new SparseDistribution(model.states());
    posts = new SparseDistribution(model.postStates());
    moved = new double[model.agents()];
  }

  /** Each agent's expected total. */
  public double[] evaluate(JointRule rule) {
    double[] totals = begin();
    for (int period = 0; period < horizon; period++) {
      play(rule, period, totals);
    }
    return totals;
  }

  /**
   * The team's expected total if it exceeds {@code floor}. Gives up as soon as even optimal play
   * from there on could not exceed it.
   */
  public OptionalDouble totalAbove(double floor, JointRule rule, BackwardInduction optimum) {
    double[] totals = begin();
    double credit = 0;
    for (int period = 0; period < horizon; period++) {
      play(rule, period, totals);
      double[] best = optimum.values(period + 1);
      // Crediting rare states with their optimal value saves following them, and keeps the bound.
      credit += states.dropBelow(RARE, best);
      if (Sums.of(totals) + credit + states.expect(best) <= floor) {
        return OptionalDouble.empty();
      }
    }
    double total = Sums.of(evaluate(rule));
    return total > floor ? OptionalDouble.of(total) : OptionalDouble.empty();
  }

  /** The states visited so far: a measure of work that does not depend on the machine. */
  public long work() {
    return work;
  }

  private double[] begin() {
    states.clear();
    states.add(model.start(), 1);
    return new double[model.agents()];
  }

  private void play(JointRule rule, int period, double[] totals) {
    work += states.size();
    for (int i = 0; i < states.size(); i++) {
      int state = states.state(i);
      Arrays.fill(moved, 0);
      posts.add(model.move(state, rule.action(period, state), moved), states.at(state));
      for (int agent = 0; agent < totals.length; agent++) {
        totals[agent] += states.at(state) * moved[agent];
      }
    }
    for (int i = 0; i < posts.size(); i++) {
      int post = posts.state(i);
      for (int agent = 0; agent < totals.length; agent++) {
        totals[agent] += posts.at(post) * transitions.reward(post, agent);
      }
    }
    transitions.advance(posts, states);
  }
}
