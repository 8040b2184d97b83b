package echelon.internal.pomdp;

/**
 * A discounted POMDP as the point-based solvers read it. Serves one thread.
 *
 * <p>Part of the state, the phase, may be seen; each phase then has value functions of its own
 * (Ong, Png, Hsu and Lee, "Planning under uncertainty for robotic tasks with mixed observability").
 */
public interface Pomdp {
  /** The value of each next state after an observation that leads to a phase. */
  @FunctionalInterface
  interface Continuation {
    double[] after(int observation, int phase);
  }

  /** Below 1, unless the horizon is finite. */
  double discount();

  /** The number of hidden states. */
  int states();

  int actions();

  int observations();

  default int phases() {
    return 1;
  }

  /** Whether the phases are the periods of a finite horizon. Nothing follows the last. */
  default boolean finite() {
    return false;
  }

  /** The first so many actions, at least one, are allowed in every phase. */
  default int freeActions() {
    return actions();
  }

  /** Whether a phase allows the actions beyond the free ones. */
  default boolean allowsAll(int phase) {
    return true;
  }

  Belief start();

  /** Whether the state is always seen, the first one too. */
  default boolean observable() {
    return false;
  }

  /**
   * An action's expected reward in each state, which the caller must not change. An action may
   * stand for a family whose members differ only in reward; this is then the best one at the
   * belief.
   */
  double[] reward(Belief belief, int action);

  /**
   * Adds every observation that may follow. A run of them that leads to one belief may be its
   * first.
   */
  void outcomes(Belief belief, int action, SuccessorBeliefs into);

  /** For each state, the expected value of what follows an action, not yet discounted. */
  double[] expect(int phase, int action, Continuation future);

  /** How many actions, from the first on, a phase allows. */
  default int actionsIn(int phase) {
    return allowsAll(phase) ? actions() : freeActions();
  }
}
