package echelon.internal.sim;

import java.util.function.ToDoubleFunction;

/**
 * What the firms would earn together if all demand were served at the lowest unit cost and nothing
 * else cost money. No policy changes it, so the margin minus the profit is the cost that a policy
 * can influence.
 *
 * @param expected the expected margin, in the same units as a score
 * @param ofPeriod computes one period's margin from its info
 */
public record Margin(double expected, ToDoubleFunction<double[]> ofPeriod) {}
