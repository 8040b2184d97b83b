package echelon.internal.play;

import echelon.core.Environment;
import echelon.core.Scoring;
import java.util.List;
import java.util.Optional;

/** An environment whose model can play a whole batch of episodes at once. */
public interface Batchable {
  /** A batch whose episodes all end together. */
  interface Lockstep extends BatchEnvironment {
    /**
     * In place of {@link #collect}: writes what one agent is trained on in each episode, from
     * {@code at} on.
     */
    void collect(int agent, double[] rewards, int at);
  }

  Lockstep newBatch();

  /** Why the simulator has no useful gradient, if it has none. */
  Optional<String> whyNoGradient();

  Differentiable newDifferentiable();

  /** The periods that goods take to pass through, and so the least for which an order matters. */
  int throughputTime();

  /** Gives the warm-up, which is not used to judge a policy or to scale its inputs. */
  Scoring scoring();

  /** The same with far longer episodes, if it stands for the long run. */
  Optional<Environment> longer();

  /** The form of each of an agent's orders: on its own books, or on what it is {@code told} too. */
  List<OrderForm> orderForms(int agent, boolean told);

  /**
   * An agent's observations that would act as a clock, such as those that add up errors and so may
   * drift without end.
   */
  List<String> drifting(int agent);

  /** For each agent, the first that differs from it in name alone, and so could play its policy. */
  List<Integer> firstOfKind();

  /** Present if its episodes are windows of a history. */
  Optional<RealDates> realDates();
}
