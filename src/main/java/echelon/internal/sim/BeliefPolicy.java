package echelon.internal.sim;

import echelon.core.Policy;

/** A policy that holds a belief, which a replay shows in place of the environment's. */
public interface BeliefPolicy extends Policy {
  /** Writes the belief behind the last action into that step's info. */
  void annotate(double[] info);
}
