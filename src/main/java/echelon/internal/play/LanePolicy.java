package echelon.internal.play;

import echelon.internal.lanes.LaneProgram;
import java.util.List;

/**
 * A policy that can play in real numbers as part of a lane program, so that gradients pass through
 * it.
 */
public interface LanePolicy {
  /**
   * Where one player stands in a simulation.
   *
   * @param start runs once the rows hold an episode's first observation
   * @param step runs before each period, of which there are so many
   */
  record Place(
      LaneProgram start,
      LaneProgram step,
      int periods,
      List<Integer> observation,
      List<Integer> actions) {}

  /** Whether its actions follow its observations without jumps, once rounding is left out. */
  default boolean isContinuous() {
    return true;
  }

  /** Adds the steps that turn the observation's rows into the actions' rows. */
  void write(Place place);
}
