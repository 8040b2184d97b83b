package echelon.internal.models.network.sim;

import echelon.internal.lanes.Lanes;

/** All that is left to chance in a network, lane by lane. */
public interface RandomEvents {
  /** Writes a period's draw from one of the network's sources into a row. */
  void draw(int source, int period, Lanes lanes, int row);

  /** Writes a period's phase of the calendar into a row for each phase, from {@code first} on. */
  default void show(int period, Lanes lanes, int first) {}

  /**
   * Writes the regime of a source's next draw into a row for each regime, from {@code first} on.
   */
  default void showRegime(int source, int regimes, Lanes lanes, int first) {}

  /** Writes a period's figure in one of a history's tables into a row. */
  default void read(float[][] table, int period, Lanes lanes, int row) {}

  /** How many periods of history lie before the episodes. */
  default int periodsBefore() {
    return 0;
  }

  /** What a lane's score is multiplied by. */
  default double weight(int lane) {
    return 1;
  }

  /** A number in [0, 1). Of the links that tie for a firm's odd unit, the largest gets it. */
  double tie(int firm, int lane, int place);

  /** A number in [0, 1), which says where in its range a false report lies. */
  double lie(int report, int lane);
}
