package echelon.internal.pomdp;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Point-based value iteration (Pineau, Gordon and Thrun 2003). It backs up alpha vectors at a
 * finite set of beliefs, and then lets each add the sampled successor farthest from the set. The
 * lower bound's error shrinks as the set covers the reachable beliefs. An upper bound, which the
 * paper lacks, is backed up at the same beliefs to certify the result.
 */
final class Pbvi extends PointSolver {
  private static final int MAX_SWEEPS = 20;
  private static final double SAME = 1e-6;

  private final List<Point> set = new ArrayList<>(roots);
  private final RandomStream random = new RandomStream(0);
  private final double[] dense;
  private int left = roots.size();
  private int sweeps;

  Pbvi(Pomdp model, Deadline deadline) {
    super(model, deadline);
    dense = new double[model.states];
  }

  /** One backup. A sweep goes from the newest belief to the start. */
  @Override
  public void improve(double precision) {
    Point point = set.get(--left);
    bounds.tightenUpper(point);
    bounds.tightenLower(point);
    if (left == 0) {
      tightenCorner();
      bounds.prune(set);
      if (++sweeps % MAX_SWEEPS == 0) {
        expand();
      }
      left = set.size();
    }
  }

  private void expand() {
    for (int i = 0, parents = set.size(); i < parents && !deadline.passed(); i++) {
      Point parent = set.get(i);
      Belief farthest = null;
      double most = SAME;
      for (int action = 0; action < parent.upperBounds.length && !isLast(parent); action++) {
        outcomes.of(model, parent.belief, action);
        Belief next = outcomes.belief(outcomes.pick(random.nextDouble()));
        double distance = distanceToSet(next, most);
        if (distance > most) {
          most = distance;
          farthest = next.copy();
        }
      }
      if (farthest != null) {
        set.add(pointAt(farthest));
      }
    }
  }

  /** The L1 distance, or anything up to {@code toBeat} once it is known not to exceed that. */
  private double distanceToSet(Belief belief, double toBeat) {
    for (int i = 0; i < belief.size(); i++) {
      dense[belief.state(i)] = belief.probability(i);
    }
    double least = 2;
    for (int index = 0; index < set.size() && least > toBeat; index++) {
      Belief other = set.get(index).belief;
      double shared = 0;
      for (int i = 0; other.phase() == belief.phase() && i < other.size(); i++) {
        shared += Math.min(other.probability(i), dense[other.state(i)]);
      }
      least = Math.min(least, 2 - 2 * shared);
    }
    Arrays.fill(dense, 0);
    return least;
  }
}
