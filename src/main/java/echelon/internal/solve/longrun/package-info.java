/** Exact methods for the average or discounted reward of an endless run. */
package echelon.internal.solve.longrun;
