/** Deep Q-learning, by way of RL4J. */
package echelon.internal.learn.dqn;
