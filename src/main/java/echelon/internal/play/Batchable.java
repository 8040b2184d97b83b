package echelon.internal.play;

import java.util.List;

/** An environment that is a batch of one. */
public interface Batchable {
  BatchEnvironment newBatch();

  /**
   * The first periods of an episode, which are too unlike the rest to judge or scale a policy by.
   */
  int warmUp();

  /** For each agent, the first that differs from it in name alone, and so could play its policy. */
  List<Integer> firstOfKind();
}
