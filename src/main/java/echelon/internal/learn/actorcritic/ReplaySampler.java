package echelon.internal.learn.actorcritic;

import echelon.internal.learn.SacSettings.ReplaySettings;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * Draws rows of a replay buffer, uniformly or by priority (Schaul et al., "Prioritized experience
 * replay", the proportional variant).
 */
final class ReplaySampler {
  private final ReplaySettings settings;
  private final RandomStream random;

  /** A sum tree: node i holds the sum of nodes 2i and 2i + 1, and row r is node leaves + r. */
  private final double[] tree;

  private final int leaves;
  private double highest = 1;

  ReplaySampler(ReplaySettings settings, int capacity, long seed) {
    this.settings = settings;
    random = new RandomStream(seed);
    leaves = settings.prioritised() ? 2 * Integer.highestOneBit(capacity) : 0;
    tree = new double[2 * leaves];
  }

  /** Gives a new row the highest priority yet, so that it is drawn soon. */
  void added(int row) {
    if (settings.prioritised()) {
      set(row, highest);
    }
  }

  void reportError(int row, double error) {
    if (settings.prioritised()) {
      double priority = Math.pow(Math.abs(error) + settings.epsilon(), settings.alpha());
      highest = Math.max(highest, priority);
      set(row, priority);
    }
  }

  private void set(int row, double priority) {
    tree[leaves + row] = priority;
    for (int node = (leaves + row) / 2; node >= 1; node /= 2) {
      tree[node] = tree[2 * node] + tree[2 * node + 1];
    }
  }

  /**
   * Fills {@code rows} from the first {@code size}, with importance weights whose largest is 1. A
   * row that is drawn brings the rest of its {@code group} along.
   */
  void draw(int size, int group, int[] rows, float[] weights) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.length; i += group) {
      int row =
          settings.prioritised()
              ? Math.min(size - 1, find((i + group * random.nextDouble()) / rows.length * tree[1]))
              : random.nextInt(size);
      for (int member = 0; member < group; member++) {
        rows[i + member] = row - row % group + member;
      }
      lowest = Math.min(lowest, priority(rows[i], group));
    }
    for (int i = 0; i < rows.length; i += group) {
      double weight =
          settings.prioritised() ? Math.pow(lowest / priority(rows[i], group), settings.beta()) : 1;
      Arrays.fill(weights, i, i + group, (float) weight);
    }
  }

  private double priority(int first, int group) {
    double sum = 0;
    for (int row = first; settings.prioritised() && row < first + group; row++) {
      sum += tree[leaves + row];
    }
    return sum;
  }

  private int find(double mass) {
    double left = mass;
    int node = 1;
    while (node < leaves) {
      node *= 2;
      if (left >= tree[node]) {
        left -= tree[node++];
      }
    }
    return node - leaves;
  }

  void sync(StateStream stream) throws IOException {
    random.sync(stream);
    highest = stream.sync(highest);
    stream.sync(tree);
  }
}
