/** Echelon as a library; start at {@link echelon.SupplyChain}. Part of the supported API. */
package echelon;
