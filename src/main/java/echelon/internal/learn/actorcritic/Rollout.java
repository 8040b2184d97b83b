package echelon.internal.learn.actorcritic;

import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * The experience of several environments since the last update, and its generalised advantage
 * estimates (Schulman et al., "High-dimensional continuous control using generalized advantage
 * estimation").
 */
final class Rollout {
  private static final int NONE = -1;

  private final Task task;
  final Experience data;

  /** The log-probability that each row's action had when it was taken. */
  final float[] logProbabilities;

  /** The row that continues each row's episode. */
  private final int[] successors;

  /** Each sub-environment's latest row, while its episode goes on. */
  private final int[] latest;

  /** For the critic to fill: the value before each row. */
  final float[] values;

  /** For the critic to fill, where {@link #needsBootstrap}: the value after the row. */
  final float[] valuesAfter;

  final float[] advantages;
  private final float[] surpluses;

  /** For each row, how many more of its episode the rollout holds. */
  private final int[] following;

  private int size;

  Rollout(Task task, int capacity) {
    this.task = task;
    data = new Experience(task, capacity);
    logProbabilities = new float[capacity];
    successors = new int[capacity];
    latest = new int[task.envs()];
    values = new float[capacity];
    valuesAfter = new float[capacity];
    advantages = new float[capacity];
    surpluses = new float[capacity];
    following = new int[capacity];
    clear();
  }

  int size() {
    return size;
  }

  int capacity() {
    return values.length;
  }

  /** By how much a row's return exceeds the critic's value. */
  float surplus(int row) {
    return surpluses[row];
  }

  void add(int env, double reward, float[] next, boolean terminated, boolean truncated) {
    data.setOutcome(size, reward, next, terminated);
    successors[size] = NONE;
    if (latest[env] != NONE) {
      successors[latest[env]] = size;
    }
    latest[env] = terminated || truncated ? NONE : size;
    size++;
  }

  /** Whether the future counts after this row, but the rollout does not hold it. */
  boolean needsBootstrap(int row) {
    return successors[row] == NONE && data.notDone(row) == 1;
  }

  /** Within the horizon every day's error counts in full; after it they fade by {@code lambda}. */
  void computeAdvantages(RewardShaper shaper, double gamma, double lambda) {
    for (int row = size - 1; row >= 0; row--) {
      int next = successors[row];
      double reward = shaper.reward(data, row);
      double last = needsBootstrap(row) ? valuesAfter[row] : 0;
      double faded = next == NONE ? last : values[next] + lambda * advantages[next];
      double whole = next == NONE ? last : values[next] + surpluses[next];
      advantages[row] = (float) (reward + gamma * faded - values[row]);
      surpluses[row] = (float) (reward + gamma * whole - values[row]);
      following[row] = next == NONE ? 0 : following[next] + 1;
    }
    int lag = task.horizon() - 1;
    float discount = (float) StrictMath.pow(gamma, lag);
    for (int row = 0; row < size; row++) {
      int later = row + lag * task.envs();
      if (lag == 0) {
        surpluses[row] = advantages[row];
      } else if (following[row] >= lag) {
        surpluses[row] += discount * (advantages[later] - surpluses[later]);
      }
    }
    for (int row = 0; row < size; row++) {
      advantages[row] = cutShort(row) ? 0 : task.lessOthers(surpluses, row);
    }
  }

  /**
   * Whether the rollout stops within the horizon, so that an order's cost counts but not its gain.
   */
  private boolean cutShort(int row) {
    return following[row] + 1 < task.horizon()
        && latest[row % task.envs()] == row + following[row] * task.envs();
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
