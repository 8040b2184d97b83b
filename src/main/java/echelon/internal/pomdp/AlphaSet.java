package echelon.internal.pomdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One phase's alpha vectors: a lower bound on the optimal value, and a policy. They are also stored
 * transposed, so that the products with a sparse belief are loops that the compiler vectorises. Not
 * thread-safe.
 */
public final class AlphaSet {
  private final List<AlphaVector> vectors = new ArrayList<>();
  private final double[][] byState;
  private double[] sums = new double[0];
  private boolean[] needed = new boolean[0];
  private double bestValue;

  /** There must be at least one vector. */
  public AlphaSet(List<AlphaVector> initial) {
    byState = new double[initial.get(0).values().length][0];
    initial.forEach(this::append);
  }

  /** The vector that is highest at a belief. It will survive the next {@link #prune}. */
  public AlphaVector best(Belief belief) {
    int count = vectors.size();
    Arrays.fill(sums, 0, count, 0);
    int i = 0;
    for (; i + 1 < belief.size(); i += 2) {
      addTwo(
          byState[belief.state(i)],
          belief.probability(i),
          byState[belief.state(i + 1)],
          belief.probability(i + 1));
    }
    if (i < belief.size()) {
      addTwo(byState[belief.state(i)], belief.probability(i), byState[belief.state(i)], 0);
    }
    int best = 0;
    double top = sums[0];
    for (int vector = 1; vector < count; vector++) {
      if (sums[vector] > top) {
        top = sums[vector];
        best = vector;
      }
    }
    bestValue = top;
    needed[best] = true;
    return vectors.get(best);
  }

  private void addTwo(double[] first, double firstWeight, double[] second, double secondWeight) {
    double[] into = sums;
    for (int vector = 0, count = vectors.size(); vector < count; vector++) {
      into[vector] += firstWeight * first[vector] + secondWeight * second[vector];
    }
  }

  public double value(Belief belief) {
    best(belief);
    return bestValue;
  }

  /** Adds a vector and removes those that it dominates. */
  void add(AlphaVector vector) {
    for (int i = vectors.size() - 1; i >= 0; i--) {
      if (vector.dominates(vectors.get(i))) {
        remove(i);
      }
    }
    append(vector);
  }

  /** A vector that is at least as high as this one in every state. */
  Optional<AlphaVector> dominating(AlphaVector other) {
    return vectors.stream().filter(vector -> vector.dominates(other)).findFirst();
  }

  /** Drops the vectors that have not been best at any belief since the last pruning. */
  void prune() {
    for (int i = vectors.size() - 1; i >= 0; i--) {
      if (!needed[i] && vectors.size() > 1) {
        remove(i);
      }
    }
    Arrays.fill(needed, false);
  }

  private void append(AlphaVector vector) {
    if (vectors.size() == sums.length) {
      sums = new double[sums.length * 3 / 2 + 4];
      needed = Arrays.copyOf(needed, sums.length);
      Arrays.setAll(byState, state -> Arrays.copyOf(byState[state], sums.length));
    }
    vectors.add(vector);
    put(vectors.size() - 1, vector, true);
  }

  private void remove(int index) {
    int last = vectors.size() - 1;
    put(index, vectors.get(last), needed[last]);
    vectors.remove(last);
  }

  private void put(int index, AlphaVector vector, boolean isNeeded) {
    vectors.set(index, vector);
    needed[index] = isNeeded;
    for (int state = 0; state < byState.length; state++) {
      byState[state][index] = vector.values()[state];
    }
  }

  int size() {
    return vectors.size();
  }

  AlphaVector any() {
    return vectors.get(0);
  }

  List<AlphaVector> vectors() {
    return List.copyOf(vectors);
  }

  long bytes() {
    return (long) Double.BYTES * byState.length * (vectors.size() + sums.length);
  }
}
