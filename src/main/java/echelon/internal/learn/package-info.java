/**
 * The learners' settings and the interfaces that all learners share. Learners know no supply chain:
 * an {@code AgentSpec} tells them all that they need.
 */
package echelon.internal.learn;
