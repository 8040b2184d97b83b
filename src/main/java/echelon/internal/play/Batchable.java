package echelon.internal.play;

import java.util.List;

/** An environment that is a batch of one. */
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

  /**
   * The first periods of an episode, which are too unlike the rest to judge or scale a policy by.
   */
  int warmUp();

  /** For each agent, the first that differs from it in name alone, and so could play its policy. */
  List<Integer> firstOfKind();
}
