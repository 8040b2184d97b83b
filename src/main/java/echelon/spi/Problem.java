package echelon.spi;

import echelon.core.Environment;
import echelon.core.Scoring;
import java.util.List;

/** A model with its numbers: an environment, and how it is scored. Used by many threads at once. */
public interface Problem {
  /** A fresh simulator, which must pass {@link EnvironmentContract}. */
  Environment newEnvironment();

  Scoring scoring();

  /** The main numbers in a few words, for the head of a scoreboard. */
  default String summary() {
    return "up to " + scoring().periods() + " periods";
  }

  /** Sentences to print below every scoreboard. */
  default List<String> notes() {
    return List.of();
  }

  /** Whether every agent is trained on the total of all scores. */
  default boolean cooperative() {
    return false;
  }

  /** The policies that learners are compared with, the best first. */
  default List<Baseline> baselines() {
    return List.of();
  }

  /** A fresh watcher of simulated periods, for operating figures such as a fill rate. */
  default Indicators newIndicators() {
    return List::of;
  }
}
