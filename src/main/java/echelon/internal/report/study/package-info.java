/** The tables and pages of a study's results. */
package echelon.internal.report.study;
