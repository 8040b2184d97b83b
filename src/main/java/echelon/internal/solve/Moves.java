package echelon.internal.solve;

/**
 * Every joint action's move from one state. Action {@code a} leads to the post-decision state
 * {@code base + offsets[a]} and pays the team {@code totals[a]}, so that like states can share the
 * arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Shared on purpose, and never compared.
public record Moves(int base, int[] offsets, double[] totals) {}
