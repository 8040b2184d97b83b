package echelon.internal.play;

import echelon.core.Policy;

/** A policy that pays no heed to what it observes, so that no gradient needs to pass through it. */
public interface OpenLoop extends Policy {}
