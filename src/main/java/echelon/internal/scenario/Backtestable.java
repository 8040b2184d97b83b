package echelon.internal.scenario;

import echelon.core.Environment;
import echelon.internal.data.DemandFeed;
import echelon.internal.data.DemandLaw;
import java.util.List;

/** A problem for whose random demands real days can stand in. */
public interface Backtestable {
  List<DemandLaw> laws();

  /**
   * With a feed for each of the {@link #laws}, under the rules of a benchmark if it has its own.
   */
  Environment newEnvironment(String benchmark, List<DemandFeed> feeds);
}
