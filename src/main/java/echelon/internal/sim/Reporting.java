package echelon.internal.sim;

import echelon.spi.Indicators;
import java.util.List;
import java.util.Optional;

/** Turns a model's info entries into scoreboard indicators and replays. */
public interface Reporting {
  Indicators newIndicators();

  TraceLayout trace();

  /** Empty if the margin is 0 or unknown. A model with a margin must have fixed-length episodes. */
  default Optional<Margin> margin() {
    return Optional.empty();
  }

  /** The channels for which we measure how much receivers rely on the messages. */
  default List<Reception> receptions() {
    return List.of();
  }
}
