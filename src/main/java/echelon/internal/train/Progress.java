package echelon.internal.train;

/** Hears how a run is going, and may stop it. */
public interface Progress {
  Progress SILENT = (day, score) -> {};

  Progress SCRATCH =
      new Progress() {
        @Override
        public void measured(long day, double score) {
          // The metrics file has it.
        }

        @Override
        public boolean keepsCheckpoints() {
          return false;
        }
      };

  /** The policies scored {@code score} on the run's own test episodes, on this day. */
  void measured(long day, double score);

  /** Something went wrong that does not end the run. */
  default void warn(String warning) {}

  /** Called very often, so it must be quick. */
  default void reached(long day) {}

  /** Whether to save checkpoints before the last, which a run in a scratch folder does not need. */
  default boolean keepsCheckpoints() {
    return true;
  }

  /** Whether the run should save itself and return. */
  default boolean stopRequested() {
    return false;
  }
}
