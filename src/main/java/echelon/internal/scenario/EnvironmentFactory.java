package echelon.internal.scenario;

import echelon.core.Environment;
import echelon.core.Scoring;

/** Where joint policies are played. */
public interface EnvironmentFactory {
  Scoring scoring();

  /** Where the policies of this name earn their value; a benchmark's rules may be its own. */
  Environment newEnvironmentFor(String benchmark);

  /** {@code wanted} episodes, or fewer if they would last more than {@code days} together. */
  default int episodesWithin(int wanted, int days) {
    return Math.max(2, Math.min(wanted, days / scoring().periods()));
  }
}
