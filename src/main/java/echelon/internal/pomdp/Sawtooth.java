package echelon.internal.pomdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Interpolates between the corners of the belief space and one inner point at a time (Hauskrecht,
 * "Value-function approximations for partially observable Markov decision processes").
 */
final class Sawtooth implements UpperBound {
  private final double[] corners;
  private final double[] dense;
  private final Map<Belief, Tooth> byBelief = new HashMap<>();

  /** Teeth by their likeliest state, as a tooth helps only where that state is possible. */
  private final List<List<Tooth>> byPeak;

  private static final class Tooth {
    final Belief belief;

    /** Likeliest first, so that a tooth that cannot help is usually rejected at once. */
    final int[] states;

    final double[] inverses;
    double value;

    /** How far the value lies below the plane through the corners. */
    double depth;

    Tooth(Belief belief) {
      this.belief = belief;
      int[] order =
          IntStream.range(0, belief.size())
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -belief.probability(i)))
              .mapToInt(i -> i)
              .toArray();
      states = Arrays.stream(order).map(belief::state).toArray();
      inverses = Arrays.stream(order).mapToDouble(i -> 1 / belief.probability(i)).toArray();
    }
  }

  Sawtooth(double[] corners) {
    this.corners = corners.clone();
    dense = new double[corners.length];
    byPeak = new ArrayList<>(Collections.nCopies(corners.length, List.of()));
  }

  @Override
  public double value(Belief belief) {
    for (int i = 0; i < belief.size(); i++) {
      dense[belief.state(i)] = belief.probability(i);
    }
    double deepest = 0;
    for (int i = 0; i < belief.size(); i++) {
      List<Tooth> teeth = byPeak.get(belief.state(i));
      for (int tooth = 0; tooth < teeth.size(); tooth++) {
        deepest = deepen(teeth.get(tooth), deepest);
      }
    }
    for (int i = 0; i < belief.size(); i++) {
      dense[belief.state(i)] = 0;
    }
    return belief.expect(corners) - deepest;
  }

  private double deepen(Tooth tooth, double deepest) {
    double depth = tooth.depth;
    for (int i = 0; depth > deepest && i < tooth.states.length; i++) {
      double limit = tooth.depth * (dense[tooth.states[i]] * tooth.inverses[i]);
      depth = limit < depth ? limit : depth;
    }
    return depth > deepest ? depth : deepest;
  }

  @Override
  public void lower(Belief belief, double value) {
    if (belief.size() == 1) {
      corners[belief.state(0)] = value;
      byBelief.values().forEach(this::measure);
      return;
    }
    Tooth tooth = byBelief.computeIfAbsent(belief, this::plant);
    tooth.value = value;
    measure(tooth);
  }

  private Tooth plant(Belief belief) {
    Tooth tooth = new Tooth(belief);
    if (byPeak.get(tooth.states[0]).isEmpty()) {
      byPeak.set(tooth.states[0], new ArrayList<>());
    }
    byPeak.get(tooth.states[0]).add(tooth);
    return tooth;
  }

  private void measure(Tooth tooth) {
    tooth.depth = tooth.belief.expect(corners) - tooth.value;
  }

  @Override
  public void prune() {
    for (List<Tooth> teeth : byPeak) {
      for (int i = teeth.size() - 1; i >= 0; i--) {
        Tooth tooth = teeth.get(i);
        tooth.depth = 0;
        if (value(tooth.belief) <= tooth.value) {
          teeth.remove(i);
          byBelief.remove(tooth.belief);
        } else {
          measure(tooth);
        }
      }
    }
  }

  @Override
  public int effort() {
    return 8 + 4 * byBelief.size();
  }
}
