package echelon.internal.learn.policy;

import echelon.internal.json.Tagged;
import echelon.spi.Default;
import echelon.spi.Range;
import java.util.Optional;

/**
 * How to read one action from a trained network's outputs.
 *
 * @param stockInput if present, the readout is an order-up-to level, and this input is subtracted
 * @param skip if present and it reads 1, the action is 0
 */
public record Head(
    String name,
    @Range(min = 1, max = 1 << 24) int choices,
    Readout readout,
    @Range(max = 100_000) Optional<Integer> stockInput,
    @Default("null") Optional<Readout> skip) {

  public Head(String name, int choices, Readout readout, Optional<Integer> stockInput) {
    this(name, choices, readout, stockInput, Optional.empty());
  }

  /** Turns outputs into a whole number. */
  @Tagged("kind")
  public sealed interface Readout {
    /** Reads outputs of which number i is {@code outputs[at + i * stride]}. */
    int read(float[] outputs, int at, int stride);

    /** One past the last output that is read. */
    int end();
  }

  /** One output, rounded. */
  @Tagged.As("rounded")
  public record Rounded(@Range(max = 100_000) int output) implements Readout {
    @Override
    public int read(float[] outputs, int at, int stride) {
      return Math.round(outputs[at + output * stride]);
    }

    @Override
    public int end() {
      return output + 1;
    }
  }

  /**
   * The position of the largest of {@code count} outputs. Where those score combinations of several
   * heads, this head's digit of it is {@code position / divisor % modulus}.
   */
  @Tagged.As("largest")
  public record Largest(
      @Range(max = 100_000) int first,
      @Range(min = 1, max = 100_000) int count,
      @Range(min = 1) int divisor,
      @Range(min = 1) int modulus)
      implements Readout {
    @Override
    public int read(float[] outputs, int at, int stride) {
      int from = at + first * stride;
      int best = 0;
      for (int i = 1; i < count; i++) {
        best = outputs[from + i * stride] > outputs[from + best * stride] ? i : best;
      }
      return digit(best);
    }

    public int digit(int position) {
      return position / divisor % modulus;
    }

    @Override
    public int end() {
      return first + count;
    }
  }

  /** Whether it orders up to a level that one output names, and does nothing else. */
  boolean isPlainLevel() {
    return readout instanceof Rounded && stockInput.isPresent() && skip.isEmpty();
  }

  /** The stock that this head orders for; 0 if it is no order. */
  public float stock(float[] observation) {
    return stockInput.isPresent() ? observation[stockInput.get()] : 0;
  }

  /** The action that the network's outputs stand for. */
  int action(float[] outputs, int at, int stride, float stock) {
    return skip.isPresent() && skip.get().read(outputs, at, stride) == 1
        ? 0
        : action(readout.read(outputs, at, stride), stock);
  }

  /** The action that a readout's answer stands for. */
  public int action(int answer, float stock) {
    // Limits on an int compile to conditional moves, and those on a long to branches.
    int order =
        (int) Math.max(Integer.MIN_VALUE, Math.min(answer - (long) stock, Integer.MAX_VALUE));
    return Math.max(0, Math.min(order, choices - 1));
  }
}
