package echelon.internal.learn;

import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.Tagged;
import java.util.List;

/** An agent settings file. docs/settings.md explains each field. */
@Tagged("algorithm")
public sealed interface LearnerSettings
    permits EsSettings, GradientSettings, ActorCriticSettings, DqnSettings {
  int VERSION = 1;
  long MAX_DAYS = 1_000_000_000_000L;
  int MAX_MEMORY = 64;

  /** How a learner gathers experience. All learners of a run must do so in the same way. */
  enum Loop {
    /** It compares the returns of whole episodes. */
    EPISODES,
    /** It differentiates the returns of whole episodes. */
    GRADIENTS,
    /** It learns from each step. */
    STEPS,
    /** RL4J drives the environment, for one agent. */
    RL4J
  }

  Loop loop();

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

  /** Whether its policy can express (s, S) pairs, caps, dual indices and levels by phase. */
  default boolean startsFromAnyRule() {
    return false;
  }

  /** Whether agents that differ in name alone train one policy. */
  default boolean shareParameters() {
    return false;
  }

  /** How many threads a run of so many such learners can keep busy. */
  default int mostThreads(int learners) {
    return learners;
  }

  /** Refuses a backend that this machine cannot run. */
  default void requireBackend() {}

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
