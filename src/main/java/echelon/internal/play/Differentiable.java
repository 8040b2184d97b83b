package echelon.internal.play;

import echelon.core.Sight;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Tape;
import java.util.List;

/**
 * A full batch of episodes in real numbers, whose scores can be differentiated. Serves one thread.
 */
public interface Differentiable {
  /** A new program on the simulation's lanes. */
  LaneProgram newProgram();

  /** The rows of what an agent is shown. */
  List<Integer> observation(int agent, Sight sight);

  List<Integer> actions(int agent);

  /** Plays the actions that stand in their rows. */
  LaneProgram period();

  /** Starts an episode in each lane. */
  void reset(long[] seeds);

  /** Adds what each agent has had in all episodes since the last call. */
  void collect(double[] rewards, double[] scores);

  /** Whether every agent is rewarded with the sum of all scores. */
  boolean sharesReward();

  /**
   * Starts a reverse pass at the end of the last period, for the sum of the agents' scores with
   * these weights.
   */
  void seedEnd(Tape tape, double[] weights);

  /** When that pass reaches the end of the warm-up: what came before is not scored. */
  void seedWarmUp(Tape tape, double[] weights);
}
