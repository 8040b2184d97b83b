package echelon.internal.learn;

import echelon.internal.learn.policy.TrainedPolicy;

/** One agent's learner that is told the gradient of its return. */
public interface FirstOrderLearner extends Learner {
  /**
   * The policy to differentiate. It always has one shape, and is valid until the next {@link
   * #step}.
   */
  TrainedPolicy current();

  /**
   * Learns from the gradient of the return by the weights of {@link #current}.
   *
   * @param progress the share of the training that is done, which schedules follow
   */
  void step(float[] gradient, double progress);
}
