package echelon.internal.learn;

import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.state.StateStream;
import java.io.IOException;

/** What a run needs of any learning algorithm in order to report on it and save it. */
public interface Learner {
  /**
   * The policy to deploy.
   *
   * @throws DivergedException if its weights are not finite
   */
  TrainedPolicy policy();

  Diagnostics diagnostics();

  void sync(StateStream stream) throws IOException;
}
