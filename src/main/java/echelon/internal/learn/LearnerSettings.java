package echelon.internal.learn;

import echelon.internal.io.Node;
import echelon.internal.io.RecordReader;
import echelon.internal.io.Tagged;

/** An agent settings file. docs/learners.md explains each field. */
@Tagged("algorithm")
public sealed interface LearnerSettings permits SacSettings, PpoSettings, DqnSettings {
  int VERSION = 1;
  long MAX_DAYS = 1_000_000_000_000L;

  /** The run's length, unless the user gives another. */
  long days();

  /** Passes over any section for single models. */
  static LearnerSettings read(Node node) {
    return RecordReader.read(node.upToVersion(VERSION).without("models"), LearnerSettings.class);
  }

  default String algorithm() {
    return getClass().getAnnotation(Tagged.As.class).value();
  }

  /** These settings for a run that a partner's larger budget makes {@code longer} days long. */
  default LearnerSettings stretchedTo(long longer) {
    return this;
  }
}
