package echelon.internal.scenario;

import echelon.core.Environment;
import echelon.internal.play.Scoring;

/** Where line-ups are played. */
public interface Playground {
  Scoring scoring();

  /** Where the policies of this name earn their value; a benchmark's rules may be its own. */
  Environment newEnvironmentFor(String benchmark);
}
