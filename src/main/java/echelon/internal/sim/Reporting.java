package echelon.internal.sim;

import echelon.spi.Indicators;
import java.util.List;

/** What scoreboards and replays make of a model's info. */
public interface Reporting {
  Indicators newIndicators();

  TraceLayout trace();

  /** The channels on which reliance is measured. */
  default List<Reception> receptions() {
    return List.of();
  }
}
