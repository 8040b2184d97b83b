package echelon.internal.pomdp.file;

/** Rejects a file whose counts or wildcards would expand to too much memory or time. */
final class ResourceBudget {
  /** Leaves room for the solver's copies of what the file holds. */
  private static final long MAX_BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);

  private static final long MAX_STEPS = 300_000_000;

  private final Tokens tokens;
  private double bytes;
  private long steps;

  ResourceBudget(Tokens tokens) {
    this.tokens = tokens;
  }

  void keep(double more, int line) {
    bytes += more;
    if (bytes > (double) MAX_BYTES) {
      throw tokens.error(
          line, "the model is too large: it needs more than " + (MAX_BYTES >> 20) + " MB");
    }
  }

  void spend(long more, int line) {
    steps += more;
    if (steps > MAX_STEPS) {
      throw tokens.error(line, "the model is too large: its wildcards cover too many entries");
    }
  }
}
