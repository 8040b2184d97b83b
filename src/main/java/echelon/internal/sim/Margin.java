package echelon.internal.sim;

import java.util.function.ToDoubleFunction;

/**
 * What the firms would earn together if all demand were served at the least unit cost, with no
 * other cost. No policy changes it, so this less the profit is the cost that a policy can
 * influence.
 *
 * @param expected on the scale of a score
 * @param ofPeriod on one period's demand, as a function of its info
 */
public record Margin(double expected, ToDoubleFunction<double[]> ofPeriod) {}
