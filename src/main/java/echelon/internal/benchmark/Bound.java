package echelon.internal.benchmark;

/**
 * A proven limit on the total reward of a whole class of policies.
 *
 * @param policies the class, in words that follow "no"
 */
public record Bound(double reward, String policies) {}
