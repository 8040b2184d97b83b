package echelon.internal.sim;

import echelon.spi.Indicators;

/** What scoreboards and replays make of a model's info. */
public interface Reporting {
  Indicators newIndicators();

  TraceLayout trace();
}
