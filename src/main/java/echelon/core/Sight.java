package echelon.core;

/** What a {@link Policy} is shown. */
public enum Sight {
  /** Its own agent's observation, as a firm has it. */
  OWN,
  /** Every agent's observation, joined in agent order. */
  ALL_OBSERVATIONS,
  /** The true state, as a central planner has it. Learners are never shown this. */
  STATE
}
