package echelon.internal.learn;

import echelon.internal.learn.policy.TrainedPolicy;
import java.util.List;

/**
 * One agent's search over whole policies. It proposes candidates in mirrored pairs, and is told
 * only the mean return that its own agent earned with each.
 */
public interface PopulationLearner extends Learner {
  /**
   * The next generation. Candidates {@code 2i} and {@code 2i + 1} mirror each other, and must play
   * the same episodes. All have one shape, and are valid until the next call.
   *
   * @param progress the share of the search that is done, which schedules follow
   */
  List<TrainedPolicy> ask(int pairs, double progress);

  /** Learns from the mean return of each candidate of the last {@link #ask}. */
  void tell(double[] returns, double progress);
}
