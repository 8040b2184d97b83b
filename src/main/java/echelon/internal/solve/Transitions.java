package echelon.internal.solve;

import java.util.Arrays;

/** The sparse matrix of probabilities from post-decision states to next states. Immutable. */
public final class Transitions {
  private final FiniteModel model;
  private final int[] firsts;
  private final double[][] rewards;
  private final double[] totals;
  private int[] states = new int[0];
  private double[] probabilities = new double[0];
  private int size;

  public Transitions(FiniteModel model) {
    this.model = model;
    int posts = model.postStates();
    firsts = new int[posts + 1];
    rewards = new double[model.agents()][posts];
    totals = new double[posts];
    double[] drawn = new double[model.agents()];
    for (int post = 0; post < posts; post++) {
      model.draw(post, drawn, (state, probability) -> size++);
    }
    states = new int[size];
    probabilities = new double[size];
    size = 0;
    for (int post = 0; post < posts; post++) {
      Arrays.fill(drawn, 0);
      model.draw(post, drawn, this::append);
      firsts[post + 1] = size;
      totals[post] = Sums.of(drawn);
      for (int agent = 0; agent < drawn.length; agent++) {
        rewards[agent][post] = drawn[agent];
      }
    }
  }

  private void append(int state, double probability) {
    states[size] = state;
    probabilities[size++] = probability;
  }

  public FiniteModel model() {
    return model;
  }

  /** The expected reward from the draw, for one agent or for the {@link Objective#TEAM}. */
  public double reward(int post, int whose) {
    return whose == Objective.TEAM ? totals[post] : rewards[whose][post];
  }

  /** The expectation of {@code values} over the next state. */
  public double expect(int post, double[] values) {
    double sum = 0;
    for (int k = firsts[post]; k < firsts[post + 1]; k++) {
      sum += probabilities[k] * values[states[k]];
    }
    return sum;
  }

  /** A post-decision state's value: the draw's reward plus the next state's expected value. */
  public double value(int post, int whose, double[] next) {
    return reward(post, whose) + expect(post, next);
  }

  /** The outcomes of {@code post} are the entries from this up to {@code firstEntry(post + 1)}. */
  public int firstEntry(int post) {
    return firsts[post];
  }

  public int state(int entry) {
    return states[entry];
  }

  public double probability(int entry) {
    return probabilities[entry];
  }

  /** Sets {@code next} to the distribution that follows {@code posts}, and clears {@code posts}. */
  public void advance(SparseDistribution posts, SparseDistribution next) {
    next.clear();
    for (int i = 0; i < posts.size(); i++) {
      int post = posts.state(i);
      double mass = posts.at(post);
      for (int k = firsts[post]; k < firsts[post + 1]; k++) {
        next.add(states[k], mass * probabilities[k]);
      }
    }
    posts.clear();
  }
}
