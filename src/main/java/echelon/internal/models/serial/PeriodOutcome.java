package echelon.internal.models.serial;

/** What happened at each stage in one period. Reused, so that a period allocates nothing. */
final class PeriodOutcome {
  /** The orders after being capped at the free capacity. */
  final int[] orders;

  final int[] delivered;
  final int[] stockouts;

  /** The closing stocks. */
  final int[] stocks;

  final double[] rewards;

  /** What the retailer can sell this period. */
  int shelf;

  /** What reaches the retailer only after its sales. */
  int arriving;

  PeriodOutcome(int stages) {
    orders = new int[stages];
    delivered = new int[stages];
    stockouts = new int[stages];
    stocks = new int[stages];
    rewards = new double[stages];
  }
}
