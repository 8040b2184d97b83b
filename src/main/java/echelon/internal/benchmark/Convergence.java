package echelon.internal.benchmark;

import echelon.spi.Indicator;

/**
 * How rounds of best responses ended.
 *
 * @param cycle 1 if they settled; the length of the cycle that they fell into; 0 if they were
 *     stopped
 */
public record Convergence(int cycle) {
  public static final String KEY = "cycleLength";

  /** What to add to a benchmark's detail. */
  public String caveat() {
    return switch (cycle) {
      case 0 -> "; not an equilibrium" + Benchmark.CUT_SHORT;
      case 1 -> "";
      default ->
          "; not an equilibrium: the responses go round a cycle of "
              + cycle
              + ", and this is one of its pairs";
    };
  }

  public Indicator figure() {
    return Indicator.amount(KEY, "cycle length", cycle);
  }
}
