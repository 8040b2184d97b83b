package echelon.internal.benchmark;

import echelon.core.Policy;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.ConstantOrder;
import echelon.internal.sim.DecisionTable;
import java.util.OptionalDouble;

/**
 * What one agent can earn for itself while the others keep their policies. All are exact values.
 *
 * @param current under its own policy; empty if that can only be simulated
 * @param achievable under the best policy found that uses only what it observes
 * @param upperBound under the best policy that sees the whole state, which none can beat
 */
public record BestResponse(OptionalDouble current, double achievable, double upperBound) {
  /**
   * Whether a policy is a rule or a table. Other policies may be random, or remember more than the
   * state holds.
   */
  public static boolean isTabular(Policy policy) {
    return policy instanceof DecisionTable
        || policy instanceof BaseStock
        || policy instanceof ConstantOrder;
  }
}
