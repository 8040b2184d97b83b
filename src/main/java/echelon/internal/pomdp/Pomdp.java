package echelon.internal.pomdp;

/**
 * A discounted POMDP as the point-based solvers read it. Not thread-safe.
 *
 * <p>Part of the state, the phase, may be seen; each phase then has value functions of its own
 * (Ong, Png, Hsu and Lee, "Planning under uncertainty for robotic tasks with mixed observability").
 */
public abstract class Pomdp {
  /** The value of each next state after an observation that leads to a phase. */
  @FunctionalInterface
  public interface Continuation {
    double[] after(int observation, int phase);
  }

  /** Below 1, unless the horizon is finite. */
  public final double discount;

  /** The number of hidden states. */
  public final int states;

  public final int phases;

  protected Pomdp(double discount, int states, int phases) {
    this.discount = discount;
    this.states = states;
    this.phases = phases;
  }

  public abstract int actions();

  public abstract int observations();

  /** How many actions, counted from the first, every phase allows. At least one. */
  public int freeActions() {
    return actions();
  }

  /** How many actions, counted from the first, this phase allows. */
  public int actionsIn(int phase) {
    return actions();
  }

  /** Whether the phases are the periods of a finite horizon. Nothing follows the last. */
  public boolean finite() {
    return false;
  }

  /** Whether the state is always seen, including the first. */
  public boolean observable() {
    return false;
  }

  public abstract Belief start();

  /**
   * An action's expected reward in each state; the caller must not change it. If the action stands
   * for several that differ only in reward, this is the reward of the best one at the belief.
   */
  public abstract double[] reward(Belief belief, int action);

  /** Adds each possible observation. Consecutive ones with one belief may be added as the first. */
  public abstract void outcomes(Belief belief, int action, SuccessorBeliefs into);

  /** For each state, the expected value of what follows an action, not yet discounted. */
  public abstract double[] expect(int phase, int action, Continuation future);
}
