/** Rows of floats with one lane for each episode, and the programs that compute on them. */
package echelon.internal.lanes;
