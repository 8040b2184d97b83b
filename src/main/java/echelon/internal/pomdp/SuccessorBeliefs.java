package echelon.internal.pomdp;

import java.util.Arrays;

/** The observations that may follow an action, with their probabilities and beliefs. Reused. */
public final class SuccessorBeliefs {
  private Belief[] beliefs = new Belief[0];
  private int[] observations = new int[0];
  private double[] probabilities = new double[0];
  private int size;

  /** Adds an observation from its joint probability with each next state, unless all are zero. */
  public void add(int observation, int phase, double[] joint) {
    double probability = spare().set(phase, joint);
    if (probability > 0) {
      observations[size] = observation;
      probabilities[size++] = probability;
    }
  }

  /** Adds an observation whose joint probabilities will be added to the returned belief. */
  Belief open(int observation, int phase) {
    spare().clear(phase);
    observations[size] = observation;
    return beliefs[size++];
  }

  /** Turns the joint probabilities of every opened observation into a belief. */
  void normalise() {
    for (int i = 0; i < size; i++) {
      probabilities[i] = beliefs[i].normalise();
    }
  }

  private Belief spare() {
    if (size == beliefs.length) {
      beliefs = Arrays.copyOf(beliefs, 2 * size + 4);
      for (int i = size; i < beliefs.length; i++) {
        beliefs[i] = new Belief(2);
      }
      observations = Arrays.copyOf(observations, beliefs.length);
      probabilities = Arrays.copyOf(probabilities, beliefs.length);
    }
    return beliefs[size];
  }

  /** Replaces the content with what may follow an action. */
  public SuccessorBeliefs of(Pomdp model, Belief belief, int action) {
    size = 0;
    model.outcomes(belief, action, this);
    return this;
  }

  /** Replaces the content with the beliefs from which the first action may be chosen. */
  SuccessorBeliefs atStart(Pomdp model) {
    size = 0;
    Belief start = model.start();
    for (int i = 0; i < start.size(); i++) {
      (i == 0 || model.observable() ? open(start.state(i), start.phase()) : beliefs[0])
          .add(start.state(i), start.probability(i));
    }
    normalise();
    return this;
  }

  public int size() {
    return size;
  }

  public int observation(int i) {
    return observations[i];
  }

  public double probability(int i) {
    return probabilities[i];
  }

  public Belief belief(int i) {
    return beliefs[i];
  }

  /** Samples an outcome, given a uniform draw from 0 to 1. */
  int pick(double draw) {
    double left = draw;
    int i = 0;
    while (i < size - 1 && left >= probabilities[i]) {
      left -= probabilities[i++];
    }
    return i;
  }
}
