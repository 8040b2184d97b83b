package echelon.internal.pomdp;

import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bounds that solving starts from. Both are value iterations, made valid after any sweep by
 * MacQueen's correction, so they may be stopped early.
 */
final class InitialBounds {
  private static final double RELATIVE_TOLERANCE = 1e-9;
  private static final int MAX_SWEEPS = 5_000;
  private static final long MAX_KEPT_ENTRIES = 4_000_000;

  private final Pomdp model;
  private final Deadline deadline;
  private final SuccessorBeliefs outcomes = new SuccessorBeliefs();
  private long keptEntries;

  private record Successor(Belief belief, double probability) {}

  InitialBounds(Pomdp model, Deadline deadline) {
    this.model = model;
    this.deadline = deadline;
  }

  /** Each phase's initial lower-bound vectors. They are optimal if the state is observable. */
  List<List<AlphaVector>> policies() {
    if (!model.observable()) {
      return blind();
    }
    return Arrays.stream(informed(false)).map(this::columns).toList();
  }

  private List<AlphaVector> columns(double[] table) {
    double[][] values = new double[model.actions()][model.states];
    for (int entry = 0; entry < table.length; entry++) {
      values[entry % values.length][entry / values.length] = table[entry];
    }
    return IntStream.range(0, values.length).mapToObj(i -> new AlphaVector(i, values[i])).toList();
  }

  /** For each phase, a lower bound on the value of repeating each free action for ever. */
  private List<List<AlphaVector>> blind() {
    List<List<AlphaVector>> vectors =
        Stream.<List<AlphaVector>>generate(ArrayList::new).limit(model.phases).toList();
    for (int each = 0; each < model.freeActions(); each++) {
      int action = each;
      double[] reward = model.reward(model.start(), action);
      double[][] values =
          iterate(
              new double[model.phases][model.states],
              false,
              (old, phase) -> {
                double[] next = model.expect(phase, action, (observation, to) -> old[to]);
                Arrays.setAll(next, state -> reward[state] + model.discount * next[state]);
                return next;
              });
      for (int phase = 0; phase < values.length; phase++) {
        vectors.get(phase).add(new AlphaVector(action, values[phase]));
      }
    }
    return vectors;
  }

  /**
   * Hauskrecht's fast informed bound, as {@code [phase][state * actionsIn(phase) + action]}: the
   * value if each state were revealed one step late.
   */
  double[][] informed(boolean fromAbove) {
    keptEntries = 0;
    double[][] rewards = new double[model.phases][];
    List<List<Optional<List<Successor>>>> kept = new ArrayList<>();
    for (int phase = 0; phase < rewards.length; phase++) {
      int actions = model.actionsIn(phase);
      rewards[phase] = new double[model.states * actions];
      kept.add(new ArrayList<>());
      for (int entry = 0; entry < rewards[phase].length; entry++) {
        Belief corner = Belief.certain(phase, entry / actions);
        rewards[phase][entry] = corner.expect(model.reward(corner, entry % actions));
        boolean keep = keptEntries < MAX_KEPT_ENTRIES && !model.finite();
        kept.get(phase).add(keep ? Optional.of(successors(phase, entry)) : Optional.empty());
      }
    }
    double[] sums = new double[model.actions()];
    return iterate(
        rewards,
        fromAbove,
        (old, phase) -> {
          double[] next = rewards[phase].clone();
          for (int each = 0; each < next.length; each++) {
            int entry = each;
            for (Successor successor :
                kept.get(phase).get(entry).orElseGet(() -> successors(phase, entry))) {
              double value = actionValues(old, successor.belief(), sums);
              next[entry] += model.discount * successor.probability() * value;
            }
          }
          return next;
        });
  }

  /** Writes each allowed action's informed bound at a belief, and returns the highest. */
  double actionValues(double[][] informed, Belief belief, double[] into) {
    int actions = model.actionsIn(belief.phase());
    double[] table = informed[belief.phase()];
    Arrays.fill(into, 0, actions, 0);
    for (int i = 0; i < belief.size(); i++) {
      int row = belief.state(i) * actions;
      double probability = belief.probability(i);
      for (int action = 0; action < actions; action++) {
        into[action] += probability * table[row + action];
      }
    }
    double best = into[0];
    for (int action = 1; action < actions; action++) {
      best = into[action] > best ? into[action] : best;
    }
    return best;
  }

  /** Merges equal successors, because many observations lead from a known state to one belief. */
  private List<Successor> successors(int phase, int entry) {
    int actions = model.actionsIn(phase);
    outcomes.of(model, Belief.certain(phase, entry / actions), entry % actions);
    Map<Belief, Double> merged = new LinkedHashMap<>();
    for (int i = 0; i < outcomes.size(); i++) {
      merged.merge(outcomes.belief(i), outcomes.probability(i), Double::sum);
    }
    List<Successor> successors = new ArrayList<>(merged.size());
    merged.forEach(
        (belief, probability) -> {
          successors.add(new Successor(belief.copy(), probability));
          keptEntries += belief.size() + 8;
        });
    return successors;
  }

  private double[][] iterate(
      double[][] start, boolean fromAbove, BiFunction<double[][], Integer, double[]> sweep) {
    if (model.finite()) {
      // One backward sweep is exact.
      double[][] exact = start.clone();
      for (int phase = exact.length - 1; phase >= 0; phase--) {
        exact[phase] = sweep.apply(exact, phase);
      }
      return exact;
    }
    double horizon = model.discount / (1 - model.discount);
    double[][] values = start;
    for (int round = 1; ; round++) {
      double[][] next = new double[values.length][];
      DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
      double size = 0;
      for (int phase = 0; phase < next.length; phase++) {
        next[phase] = sweep.apply(values, phase);
        for (int entry = 0; entry < next[phase].length; entry++) {
          changes.accept(next[phase][entry] - values[phase][entry]);
          size = Math.max(size, Math.abs(next[phase][entry]));
        }
      }
      values = next;
      if (changes.getMax() - changes.getMin() <= RELATIVE_TOLERANCE * size
          || round == MAX_SWEEPS
          || deadline.passed()) {
        double shift = horizon * (fromAbove ? changes.getMax() : changes.getMin());
        for (double[] row : values) {
          Arrays.setAll(row, entry -> row[entry] + shift);
        }
        return values;
      }
    }
  }
}
