package echelon.internal.learn;

import echelon.core.AgentSpec;
import echelon.internal.io.StateStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * The experience of several environments since the last update, and its generalised advantage
 * estimates (Schulman et al., "High-dimensional continuous control using generalized advantage
 * estimation").
 */
final class Rollout {
  private static final int NONE = -1;

  private final Transitions data;
  private final float[] logProbabilities;

  /** The row that continues each row's episode. */
  private final int[] successors;

  /** Each slot's latest row, while its episode goes on. */
  private final int[] latest;

  private final float[] values;
  private final float[] valuesAfter;
  private final float[] advantages;
  private int size;

  Rollout(AgentSpec agent, int capacity, int slots) {
    data = new Transitions(agent, capacity);
    logProbabilities = new float[capacity];
    successors = new int[capacity];
    latest = new int[slots];
    values = new float[capacity];
    valuesAfter = new float[capacity];
    advantages = new float[capacity];
    clear();
  }

  Transitions data() {
    return data;
  }

  int size() {
    return size;
  }

  int capacity() {
    return values.length;
  }

  /** The log-probability that each row's action had when it was taken. */
  float[] logProbabilities() {
    return logProbabilities;
  }

  /** For the critic to fill: the value before each row. */
  float[] values() {
    return values;
  }

  /** For the critic to fill, where {@link #looseEnd}: the value after the row. */
  float[] valuesAfter() {
    return valuesAfter;
  }

  float[] advantages() {
    return advantages;
  }

  void add(int slot, double reward, float[] next, boolean terminated, boolean truncated) {
    data.setOutcome(size, reward, next, terminated);
    successors[size] = NONE;
    if (latest[slot] != NONE) {
      successors[latest[slot]] = size;
    }
    latest[slot] = terminated || truncated ? NONE : size;
    size++;
  }

  /** Whether the future counts after this row, but the rollout does not hold it. */
  boolean looseEnd(int row) {
    return successors[row] == NONE && data.goesOn(row) == 1;
  }

  void findAdvantages(RewardShaper shaper, double gamma, double lambda) {
    for (int row = size - 1; row >= 0; row--) {
      int next = successors[row];
      double future =
          next != NONE
              ? values[next] + lambda * advantages[next]
              : looseEnd(row) ? valuesAfter[row] : 0;
      advantages[row] = (float) (shaper.reward(data, row) + gamma * future - values[row]);
    }
  }

  void clear() {
    size = 0;
    Arrays.fill(latest, NONE);
  }

  void sync(StateStream stream) throws IOException {
    size = stream.syncCount(size, capacity());
    data.sync(stream, size);
    stream.sync(logProbabilities, size);
    stream.sync(successors, size);
    stream.sync(latest, latest.length);
  }
}
