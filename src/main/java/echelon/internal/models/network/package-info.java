/** The supply network as a plug-in: its choice of solver, and what it reports. */
package echelon.internal.models.network;
