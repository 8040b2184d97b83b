package echelon.internal.pomdp;

import java.util.Arrays;

/** A belief that a solver has visited, with its cached bounds and rewards. */
final class Point {
  final Belief belief;

  /** An upper bound on each allowed action's value. A stale one is loose but still valid. */
  final double[] upperBounds;

  /** Each action's expected reward; NaN until it is needed. */
  final double[] rewards;

  /** The informed bound here. */
  final double informedBound;

  Point(Belief belief, double[] upperBounds, double informedBound) {
    this.belief = belief;
    this.upperBounds = upperBounds;
    this.informedBound = informedBound;
    rewards = new double[upperBounds.length];
    Arrays.fill(rewards, Double.NaN);
  }

  /** The action with the highest upper bound. */
  int greedyAction() {
    int best = 0;
    for (int action = 1; action < upperBounds.length; action++) {
      best = upperBounds[action] > upperBounds[best] ? action : best;
    }
    return best;
  }

  /** The estimated size, including the solver's and the upper bound's entries for it. */
  long bytes() {
    return 400 + 24L * belief.size() + 16L * upperBounds.length;
  }
}
