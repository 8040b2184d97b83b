package echelon.internal.sim;

import echelon.spi.Indicators;
import java.util.List;
import java.util.Optional;

/** What scoreboards and replays make of a model's info. */
public interface Reporting {
  Indicators newIndicators();

  TraceLayout trace();

  /** Empty if it is 0 or not known. A model that has one plays episodes of equal length. */
  default Optional<Margin> margin() {
    return Optional.empty();
  }

  /** The channels on which reliance is measured. */
  default List<Reception> receptions() {
    return List.of();
  }
}
