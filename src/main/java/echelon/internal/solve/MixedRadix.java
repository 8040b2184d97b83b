package echelon.internal.solve;

import java.util.stream.IntStream;

/** Numbers the combinations of several digits, each with its own size. The last changes fastest. */
public final class MixedRadix {
  private final int[] sizes;

  /** Entry i is the product of the sizes from i on. */
  private final int[] products;

  public MixedRadix(int... sizes) {
    this.sizes = sizes;
    products = new int[sizes.length + 1];
    products[sizes.length] = 1;
    for (int i = sizes.length - 1; i >= 0; i--) {
      products[i] = Math.multiplyExact(sizes[i], products[i + 1]);
    }
  }

  /** How many combinations there are. */
  public int count() {
    return products[0];
  }

  /** What one step in a digit adds to a number. */
  public int stride(int digit) {
    return products[digit + 1];
  }

  public int digit(int number, int digit) {
    return number / stride(digit) % sizes[digit];
  }

  public int[] digits(int number) {
    return IntStream.range(0, sizes.length).map(digit -> digit(number, digit)).toArray();
  }
}
