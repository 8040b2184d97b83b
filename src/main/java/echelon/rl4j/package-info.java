/** A bridge from Echelon's environments to RL4J. Part of the supported API. */
package echelon.rl4j;
