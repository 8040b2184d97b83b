/** A network as its scenario states it, and all that follows without playing it. */
package echelon.internal.models.network.spec;
