/** Exact methods for a fixed number of periods. */
package echelon.internal.solve.horizon;
