/** Proven optima and bounds. Each solver lists the features that it supports. */
package echelon.internal.models.network.exact;
