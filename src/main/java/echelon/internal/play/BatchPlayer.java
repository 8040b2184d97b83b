package echelon.internal.play;

/** Plays one agent in all episodes of a batch. */
public interface BatchPlayer {
  /** Starts the episodes of the first {@code count} seeds. */
  void reset(long[] seeds, int count);

  /** Gives the batch the agent's actions for the next step. */
  void act();
}
