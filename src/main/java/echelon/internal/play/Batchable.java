package echelon.internal.play;

/** An environment that is a batch of one. */
public interface Batchable {
  BatchEnvironment newBatch();

  /**
   * The first periods of an episode, which are too unlike the rest to judge or scale a policy by.
   */
  int warmUp();
}
