package echelon.internal.pomdp;

import java.util.List;

/**
 * A POMDP as Cassandra's files state it. Rows and rewards are listed by action and then by state.
 *
 * @param isCost whether values are shown as costs, that is, as negated rewards
 * @param isMdp whether the state is always seen, including the first; the observations are then the
 *     states
 * @param sensing the observation's distribution, by the action and the state it led to
 * @param rewards the expectation over the end state and the observation, which is all a solver
 *     needs
 */
public record PomdpTables(
    double discount,
    boolean isCost,
    boolean isMdp,
    Labels states,
    Labels actions,
    Labels observations,
    SparseRow start,
    List<SparseRow> transitions,
    List<SparseRow> sensing,
    List<Double> rewards) {

  public PomdpTables withDiscount(double other) {
    return new PomdpTables(
        other, isCost, isMdp, states, actions, observations, start, transitions, sensing, rewards);
  }

  /** The index of an action and a state in the lists. */
  public int row(int action, int state) {
    return action * states.count() + state;
  }
}
