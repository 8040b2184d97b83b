/** The learner that follows the simulator's gradient. */
package echelon.internal.learn.gradient;
