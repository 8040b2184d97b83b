/** The search for the simple rule from which a learner starts, and for its problem's scales. */
package echelon.internal.learn.calibration;
