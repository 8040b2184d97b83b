/** Textbook ordering rules, and the search for their parameters by simulation. */
package echelon.internal.models.network.rules;
