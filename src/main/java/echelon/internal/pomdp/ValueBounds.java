package echelon.internal.pomdp;

import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A lower and an upper bound on a POMDP's optimal value, and the Bellman backups that tighten them.
 * Both hold at every belief at all times, up to rounding.
 */
final class ValueBounds {
  private static final double RELATIVE_GAIN = 1e-12;
  private static final double CLOSING_GROWTH = 1.2;

  private final Pomdp model;
  private final InitialBounds initial;
  private final double[][] informed;
  private final List<AlphaSet> lowerBounds;
  private final PolicyGraph graph;
  private final List<UpperBound> upperBounds = new ArrayList<>();
  private final SuccessorBeliefs outcomes = new SuccessorBeliefs();
  private final double[] scratch;
  private final int[] chosen;

  /** The cost of computing one outcome, in the units of {@link #work}. */
  private final int outcomeWork;

  private long work;
  private int closedSize;

  ValueBounds(Pomdp model, Deadline deadline) {
    this.model = model;
    initial = new InitialBounds(model, deadline);
    List<List<AlphaVector>> policies = initial.policies();
    lowerBounds = policies.stream().map(AlphaSet::new).toList();
    graph = new PolicyGraph(policies);
    informed = initial.informed(true);
    scratch = new double[model.actions()];
    chosen = new int[model.observations()];
    outcomeWork = 100 + 20 * model.states;
    for (int each = 0; each < model.phases; each++) {
      int phase = each;
      double[] corners = new double[model.states];
      Arrays.setAll(
          corners, state -> initial.actionValues(informed, Belief.certain(phase, state), scratch));
      upperBounds.add(UpperBound.over(corners));
    }
  }

  Point point(Belief belief) {
    double[] values = new double[model.actionsIn(belief.phase())];
    return new Point(belief.copy(), values, initial.actionValues(informed, belief, values));
  }

  double lower(Belief belief) {
    AlphaSet vectors = lowerBounds.get(belief.phase());
    work += outcomeWork + (long) vectors.size() * (4 + belief.size());
    return vectors.value(belief);
  }

  double upper(Belief belief) {
    UpperBound upperBound = upperBounds.get(belief.phase());
    work += outcomeWork + 4L * upperBound.effort();
    double value = upperBound.value(belief);
    // Where actions are few, the informed bound is cheap, and early on it can be the tighter one.
    return model.actions() > upperBound.effort()
        ? value
        : Math.min(value, initial.actionValues(informed, belief, scratch));
  }

  double reward(Point point, int action) {
    if (Double.isNaN(point.rewards[action])) {
      point.rewards[action] = point.belief.expect(model.reward(point.belief, action));
    }
    return point.rewards[action];
  }

  private double lookAhead(Point point, int action, ToDoubleFunction<Belief> bound) {
    outcomes.of(model, point.belief, action);
    double future = 0;
    for (int i = 0; i < outcomes.size(); i++) {
      future += outcomes.probability(i) * bound.applyAsDouble(outcomes.belief(i));
    }
    return reward(point, action) + model.discount * future;
  }

  /** Backs up the upper bound, looking only at actions that might still be the best. */
  double tightenUpper(Point point) {
    BitSet fresh = new BitSet();
    int action = point.greedyAction();
    for (; !fresh.get(action); action = point.greedyAction()) {
      fresh.set(action);
      point.upperBounds[action] =
          Math.min(point.upperBounds[action], lookAhead(point, action, this::upper));
    }
    double value = point.upperBounds[action];
    double old = upper(point.belief);
    if (value < old - RELATIVE_GAIN * Math.abs(old)) {
      upperBounds.get(point.belief.phase()).lower(point.belief, value);
    }
    return Math.min(value, old);
  }

  /** Backs up the lower bound, skipping actions whose upper bound cannot beat it. */
  void tightenLower(Point point) {
    double best = lower(point.belief);
    best += RELATIVE_GAIN * Math.abs(best);
    int greedyAction = point.greedyAction();
    int bestAction = -1;
    for (int turn = 0; turn < point.upperBounds.length; turn++) {
      int action = (greedyAction + turn) % point.upperBounds.length;
      double value =
          point.upperBounds[action] > best ? lookAhead(point, action, this::lower) : best;
      if (value > best) {
        best = value;
        bestAction = action;
      }
    }
    if (bestAction >= 0) {
      lowerBounds.get(point.belief.phase()).add(plan(point.belief, bestAction));
    }
  }

  private AlphaVector plan(Belief belief, int action) {
    outcomes.of(model, belief, action);
    Arrays.fill(chosen, -1);
    List<AlphaVector> plans = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      chosen[outcomes.observation(i)] = i;
      plans.add(lowerBounds.get(outcomes.belief(i).phase()).best(outcomes.belief(i)));
    }
    // Any plan is valid after an observation that was not listed, so it takes its neighbour's.
    for (int observation = 0, last = 0; observation < chosen.length; observation++) {
      last = chosen[observation] < 0 ? last : chosen[observation];
      chosen[observation] = last;
    }
    double[] values =
        model.expect(
            belief.phase(),
            action,
            (observation, phase) -> {
              if (outcomes.belief(chosen[observation]).phase() == phase) {
                return plans.get(chosen[observation]).values();
              }
              plans.add(lowerBounds.get(phase).any());
              return lowerBounds.get(phase).any().values();
            });
    double[] reward = model.reward(belief, action);
    Arrays.setAll(values, state -> reward[state] + model.discount * values[state]);
    AlphaVector vector = new AlphaVector(action, values);
    graph.add(belief.phase(), vector, plans);
    return vector;
  }

  /** Keeps the vectors that are best at one of these points or were lately used in a backup. */
  void prune(Collection<Point> points) {
    points.forEach(point -> lower(point.belief));
    lowerBounds.forEach(AlphaSet::prune);
    if (graph.size() > CLOSING_GROWTH * closedSize) {
      policy();
    }
    upperBounds.forEach(UpperBound::prune);
  }

  int vectors() {
    return lowerBounds.stream().mapToInt(AlphaSet::size).sum();
  }

  List<List<AlphaVector>> policy() {
    List<List<AlphaVector>> closed = graph.close(lowerBounds);
    closedSize = graph.size();
    return closed;
  }

  /** Roughly the arithmetic done so far. */
  long work() {
    return work;
  }

  long bytes() {
    return lowerBounds.stream().mapToLong(AlphaSet::bytes).sum()
        + (graph.size() - vectors()) * (150L + (long) Double.BYTES * model.states);
  }
}
