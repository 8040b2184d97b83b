package echelon.internal.sim;

import echelon.core.Policy;

/** A policy with its own belief, which a replay shows instead of the environment's. */
public interface BeliefPolicy extends Policy {
  /** Writes the belief behind the last action into that step's info. */
  void annotate(double[] info);
}
