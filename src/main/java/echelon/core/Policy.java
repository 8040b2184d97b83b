package echelon.core;

/** Anything that plays one agent: a network, a solver's table or a rule. Serves one thread. */
@FunctionalInterface
public interface Policy {
  /** Writes one choice for each of the agent's action heads into {@code action}. */
  void act(float[] observation, int[] action);

  /**
   * Starts an episode. A policy must clear its memory here, and draw any random numbers from this
   * seed.
   */
  default void reset(long seed) {}

  /** What {@link #act} must be given. */
  default Sight sight() {
    return Sight.OWN;
  }
}
