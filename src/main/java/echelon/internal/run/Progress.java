package echelon.internal.run;

/** Hears how a run is going, and may stop it. */
public interface Progress {
  Progress SILENT = (day, score) -> {};

  /** The policies scored {@code score} on the run's own test episodes, on this day. */
  void measured(long day, double score);

  /** Called very often, so it must be quick. */
  default void reached(long day) {}

  /** Whether the run should save itself and return. */
  default boolean stopRequested() {
    return false;
  }
}
