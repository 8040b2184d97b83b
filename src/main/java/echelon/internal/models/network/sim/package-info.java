/** The rules of a period, written once as a lane program, and the environments that run it. */
package echelon.internal.models.network.sim;
