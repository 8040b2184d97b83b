package echelon.internal.pomdp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is known in a POMDP: the phase, which is seen, and a sparse distribution over the hidden
 * states, in rising order. Reused while solving, so keep a {@link #copy}.
 */
public final class Belief {
  /** Rounding is relative, as the sawtooth bound compares beliefs by the ratios of entries. */
  private static final int DROPPED_BITS = 18;

  private int phase;
  private int size;
  private int[] states;
  private double[] weights;

  Belief(int capacity) {
    states = new int[Math.max(1, capacity)];
    weights = new double[states.length];
  }

  /** The belief in proportion to these weights, one for each state. */
  public static Belief of(int phase, double[] weights) {
    Belief belief = new Belief(weights.length);
    belief.set(phase, weights);
    return belief;
  }

  static Belief certain(int phase, int state) {
    Belief belief = new Belief(1);
    belief.phase = phase;
    belief.add(state, 1);
    return belief;
  }

  /** Sets this belief in proportion to the weights, and returns their sum. */
  public double set(int newPhase, double[] dense) {
    clear(newPhase);
    for (int state = 0; state < dense.length; state++) {
      add(state, dense[state]);
    }
    return normalise();
  }

  void clear(int newPhase) {
    phase = newPhase;
    size = 0;
  }

  void add(int state, double weight) {
    if (weight > Double.MIN_NORMAL) {
      if (size == states.length) {
        states = Arrays.copyOf(states, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
      }
      states[size] = state;
      weights[size++] = weight;
    }
  }

  double normalise() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += weights[i];
    }
    double scale = 1 / sum;
    for (int i = 0; i < size; i++) {
      weights[i] *= scale;
    }
    return sum;
  }

  public int phase() {
    return phase;
  }

  /** How many states are possible. */
  public int size() {
    return size;
  }

  public int state(int i) {
    return states[i];
  }

  public double probability(int i) {
    return weights[i];
  }

  /** The expectation of a value that is given for each state. */
  public double expect(double[] values) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += weights[i] * values[states[i]];
    }
    return sum;
  }

  /** The probabilities as a dense array of length {@code count}. */
  public double[] dense(int count) {
    double[] dense = new double[count];
    for (int i = 0; i < size; i++) {
      dense[states[i]] = weights[i];
    }
    return dense;
  }

  double entropy() {
    double entropy = 0;
    for (int i = 0; i < size; i++) {
      entropy -= weights[i] * Math.log(weights[i]);
    }
    return entropy;
  }

  public Belief copy() {
    Belief copy = new Belief(size);
    copy.phase = phase;
    copy.size = size;
    System.arraycopy(states, 0, copy.states, 0, size);
    System.arraycopy(weights, 0, copy.weights, 0, size);
    return copy;
  }

  /** Beliefs that differ only by rounding are equal. */
  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof Belief other) || phase != other.phase || size != other.size) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      if (states[i] != other.states[i] || rounded(i) != other.rounded(i)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    long hash = phase;
    for (int i = 0; i < size; i++) {
      hash = (hash * 31 + states[i]) * 1_000_003 + rounded(i);
    }
    return Long.hashCode(hash);
  }

  private long rounded(int i) {
    return (Double.doubleToRawLongBits(weights[i]) + (1L << (DROPPED_BITS - 1))) >> DROPPED_BITS;
  }
}
