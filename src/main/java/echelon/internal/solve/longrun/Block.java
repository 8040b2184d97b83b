package echelon.internal.solve.longrun;

import echelon.internal.solve.Sums;
import echelon.internal.solve.Transitions;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * The transitions P within one strongly connected component, and the linear systems on them.
 *
 * <p>Large blocks are solved by successive approximation (White, "Dynamic programming, Markov
 * chains, and the method of successive approximations"), damped so that periodic chains converge
 * too. Small ones, and large ones that mix too slowly for that, are solved by elimination.
 */
final class Block {
  private static final int SMALL = 200;
  private static final int PILOT_SWEEPS = 12;
  private static final double STEP = 0.75;
  private static final double TOLERANCE = 1e-12;

  private final int size;
  private final int[] firsts;
  private final int[] columns;
  private final double[] chances;
  private final double[] leaks;

  /** Whether the chain never leaves: a recurrent class. */
  final boolean closed;

  private @Nullable Elimination elimination;

  /** The state that is eliminated last. */
  private int anchor;

  /** {@code local} is scratch space: it must be all -1, and is restored afterwards. */
  Block(Transitions transitions, int[] posts, int[] states, int[] local) {
    size = states.length;
    int entries = 0;
    for (int i = 0; i < size; i++) {
      local[states[i]] = i;
      entries +=
          transitions.firstEntry(posts[states[i]] + 1) - transitions.firstEntry(posts[states[i]]);
    }
    firsts = new int[size + 1];
    columns = new int[entries];
    chances = new double[entries];
    leaks = new double[size];
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int post = posts[states[i]];
      for (int k = transitions.firstEntry(post); k < transitions.firstEntry(post + 1); k++) {
        if (local[transitions.state(k)] >= 0) {
          columns[kept] = local[transitions.state(k)];
          chances[kept++] = transitions.probability(k);
        } else {
          leaks[i] += transitions.probability(k);
        }
      }
      firsts[i + 1] = kept;
    }
    closed = kept == entries;
    for (int state : states) {
      local[state] = -1;
    }
  }

  /** The stationary distribution of a closed block. */
  double[] stationary() {
    double[] weights = solve(uniform(), new double[size], true);
    double sum = Sums.of(weights);
    Arrays.setAll(weights, i -> weights[i] / sum);
    return weights;
  }

  private double[] uniform() {
    double[] uniform = new double[size];
    Arrays.fill(uniform, 1.0 / size);
    return uniform;
  }

  /** Solves x = b + P x. In a closed block b must average 0, and x is known up to a constant. */
  double[] values(double[] b) {
    return solve(b.clone(), b, false);
  }

  /** Solves x = b + x P: the expected visits to an open block, given the inflow {@code b}. */
  double[] visits(double[] b) {
    return solve(b.clone(), b, true);
  }

  private double[] solve(double[] guess, double[] b, boolean transposed) {
    if (elimination == null) {
      // Iterate for only as long as elimination would take.
      if (size > SMALL
          && iterate(guess, b, transposed, (long) size * size * size / (20L * firsts[size]))) {
        return guess;
      }
      elimination = factorise();
    }
    double[] right = swapAnchor(b.clone());
    return swapAnchor(transposed ? elimination.visits(right) : elimination.values(right));
  }

  /** Improves {@code x} in place, and says whether it converged. */
  private boolean iterate(double[] x, double[] b, boolean transposed, long sweeps) {
    double[] image = new double[size];
    for (long sweep = 0; sweep < sweeps; sweep++) {
      System.arraycopy(b, 0, image, 0, size);
      if (transposed) {
        push(x, image);
      } else {
        pull(x, image);
      }
      // In a closed block, rounding in b makes all values drift together, which is harmless.
      double drift = closed && !transposed ? image[0] - x[0] : 0;
      double change = 0;
      double scale = 0;
      for (int i = 0; i < size; i++) {
        double step = image[i] - x[i] - drift;
        x[i] += STEP * step;
        change += Math.abs(step);
        scale += Math.abs(x[i]);
      }
      if (change <= TOLERANCE * scale) {
        return true;
      }
    }

    return false;
  }

  private void pull(double[] x, double[] image) {
    for (int i = 0; i < size; i++) {
      double sum = image[i];
      for (int k = firsts[i]; k < firsts[i + 1]; k++) {
        sum += chances[k] * x[columns[k]];
      }
      image[i] = sum;
    }
  }

  private void push(double[] x, double[] image) {
    for (int i = 0; i < size; i++) {
      for (int k = firsts[i]; k < firsts[i + 1]; k++) {
        image[columns[k]] += chances[k] * x[i];
      }
    }
  }

  private Elimination factorise() {
    if (closed) {
      // Values are sums along paths to the anchor, which lose precision if it is a rare state.
      double[] rough = uniform();
      iterate(rough, new double[size], true, PILOT_SWEEPS);
      anchor = ArrayUtils.indexOf(rough, NumberUtils.max(rough));
    }
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = matrix[i == anchor ? 0 : i == 0 ? anchor : i];
      for (int k = firsts[i]; k < firsts[i + 1]; k++) {
        row[columns[k]] += chances[k];
      }
      swapAnchor(row);
    }
    return new Elimination(matrix, swapAnchor(leaks.clone()));
  }

  private double[] swapAnchor(double[] values) {
    ArrayUtils.swap(values, 0, anchor);
    return values;
  }
}
