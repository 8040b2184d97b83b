package echelon.internal.pomdp;

import java.util.List;

/**
 * A POMDP as Cassandra's files state it. Rows and rewards are listed by action and then by state.
 *
 * @param isCost whether people see the rewards as costs, with the sign turned
 * @param isMdp whether the state is always seen, the first one too; the observations are then the
 *     states
 * @param sensing the observation's distribution, by the action and the state it led to
 * @param rewards expected over the end state and the observation, which is all that a value needs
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

  /** Where the lists have an action and a state. */
  public int row(int action, int state) {
    return action * states.count() + state;
  }
}
