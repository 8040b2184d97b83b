package echelon.internal.models.network.sim;

import echelon.internal.lanes.Lanes;
import java.util.Arrays;

/** All that is left to chance in a network, lane by lane. */
public interface RandomEvents {
  /** Writes a draw from one of the {@code Network.sources} into a row. */
  void draw(int source, Lanes lanes, int row);

  /** Writes which of the {@code Week.days} a period of the episode is, lane by lane. */
  default void weekdays(int period, int[] into) {
    Arrays.fill(into, 0);
  }

  /** A number in [0, 1). Of the links that tie for a firm's odd unit, the largest gets it. */
  double tie(int firm, int lane, int place);

  /** A number in [0, 1), which says where in its range a false report lies. */
  double lie(int report, int lane);
}
