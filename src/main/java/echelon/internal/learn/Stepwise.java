package echelon.internal.learn;

import echelon.core.AgentSpec;

/** The settings of an algorithm that learns inside Echelon's own loop, beside any others. */
public interface Stepwise {
  /** How many environments it wants stepped together. */
  int environments();

  /** A learner for a run that steps {@code slots} environments together. */
  Learner create(AgentSpec agent, int slots, long seed);
}
