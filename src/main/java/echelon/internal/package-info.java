/** Everything under this package may change in any release. */
package echelon.internal;
