package echelon.internal.scenario;

import echelon.core.Environment;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandFeed;
import java.util.List;

/** A problem for whose random demands real days can stand in. */
public interface Backtestable {
  List<DemandDistribution> distributions();

  /** The scenario's field for the length of an episode. */
  default String lengthField() {
    return "days";
  }

  /**
   * With a feed for each of the {@link #distributions}, under the rules of a benchmark if it has
   * its own.
   */
  Environment newEnvironment(String benchmark, List<DemandFeed> feeds);
}
