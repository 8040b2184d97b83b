package echelon.internal.scenario;

import echelon.core.Environment;
import echelon.core.Scoring;

/** Makes the environments in which joint policies are played. */
public interface EnvironmentFactory {
  Scoring scoring();

  /** The environment for the policies of this name. A benchmark may have rules of its own. */
  Environment newEnvironmentFor(String benchmark);

  /** {@code wanted} episodes, or fewer if they would last more than {@code days} together. */
  default int episodesWithin(int wanted, int days) {
    return Math.max(2, Math.min(wanted, days / scoring().periods()));
  }
}
