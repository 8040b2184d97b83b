package echelon.internal.sim;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.solve.MixedRadix;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * One agent's policy as a lookup table from a few observed numbers to its order. Never modified.
 *
 * @param axes the table's dimensions; in {@code orders}, the last one changes fastest
 * @param otherChoices the fixed choice of every action head after the first
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of entries, and never compared.
public record DecisionTable(Sight sight, List<Axis> axes, int[] orders, int otherChoices)
    implements Policy {
  /**
   * One dimension, indexed by entry {@code input} of the observation. It covers {@code size} values
   * from {@code first} up, and values outside that range are clamped.
   */
  public record Axis(String name, int input, int first, int size) {
    public Axis(String name, int input, int size) {
      this(name, input, 0, size);
    }

    int position(float[] observation) {
      return Math.max(0, Math.min((int) observation[input] - first, size - 1));
    }
  }

  /** Tabulates a rule, which is given the zero-based position on each axis. */
  public static DecisionTable of(
      Sight sight, List<Axis> axes, int otherChoices, ToIntFunction<int[]> rule) {
    int[] orders = new int[axes.stream().mapToInt(Axis::size).reduce(1, Math::multiplyExact)];
    int[] at = new int[axes.size()];
    for (int entry = 0; entry < orders.length; entry++) {
      orders[entry] = rule.applyAsInt(at);
      for (int axis = at.length - 1; axis >= 0 && ++at[axis] == axes.get(axis).size(); axis--) {
        at[axis] = 0;
      }
    }
    return new DecisionTable(sight, List.copyOf(axes), orders, otherChoices);
  }

  /** Each axis's position at an entry of {@link #orders}. */
  public int[] position(int entry) {
    return new MixedRadix(axes.stream().mapToInt(Axis::size).toArray()).digits(entry);
  }

  @Override
  public void act(float[] observation, int[] action) {
    int entry = 0;
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(i);
      entry = entry * axis.size() + axis.position(observation);
    }
    action[0] = orders[entry];
    Arrays.fill(action, 1, action.length, otherChoices);
  }
}
