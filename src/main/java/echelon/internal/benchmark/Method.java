package echelon.internal.benchmark;

/** How a value on a scoreboard is known. */
public enum Method {
  /** Proven optimal, or the exact value of a stated rule. */
  EXACT,
  /** The exact value of a policy that a local search found. */
  BEST_FOUND,
  /** Proven to lie between two bounds. */
  BOUNDED,
  /** A mean over simulated episodes. */
  SIMULATED
}
