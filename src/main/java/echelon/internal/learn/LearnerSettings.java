package echelon.internal.learn;

import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.Tagged;
import java.util.List;

/** An agent settings file. docs/learners.md explains each field. */
@Tagged("algorithm")
public sealed interface LearnerSettings permits EsSettings, SacSettings, PpoSettings, DqnSettings {
  int VERSION = 1;
  long MAX_DAYS = 1_000_000_000_000L;
  int MAX_MEMORY = 64;

  /** The run's length, unless the user gives another. */
  long days();

  /** Passes over any section for single models. */
  static LearnerSettings read(Node node) {
    return RecordReader.read(node.upToVersion(VERSION).without("models"), LearnerSettings.class);
  }

  /** Whether the run starts by measuring a {@code Calibration} for this learner. */
  default boolean calibrate() {
    return false;
  }

  /** How many past periods the learner is shown; see {@code FrameStack}. */
  default int memory() {
    return 0;
  }

  /** The learner in a few words. */
  default String describe() {
    return algorithm() + (memory() == 0 ? "" : " with memory " + memory());
  }

  /** The names of its {@link Diagnostics}. The first is recorded at every update. */
  default List<String> diagnostics() {
    return Diagnostics.LOSSES;
  }

  default String algorithm() {
    return getClass().getAnnotation(Tagged.As.class).value();
  }

  /** These settings for a run that a partner's larger budget makes {@code longer} days long. */
  default LearnerSettings stretchedTo(long longer) {
    return this;
  }
}
