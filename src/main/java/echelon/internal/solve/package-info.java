/** The types of a finite model, which the solvers in the packages below read. */
package echelon.internal.solve;
