/** Searches for the best tables of agents that each see only part of the state. */
package echelon.internal.solve.search;
