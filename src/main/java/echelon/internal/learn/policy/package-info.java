/** Trained policies: how observations go into a neural network, and actions come out. */
package echelon.internal.learn.policy;
