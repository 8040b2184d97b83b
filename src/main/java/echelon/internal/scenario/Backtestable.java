package echelon.internal.scenario;

import echelon.core.Environment;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.RealDays;
import echelon.spi.Problem;
import java.util.List;
import java.util.Optional;

/** A problem for whose random demands real days can stand in. */
public interface Backtestable extends Problem {
  List<DemandDistribution> distributions();

  /** The scenario's field for the length of an episode. */
  default String lengthField() {
    return "days";
  }

  @Override
  default Environment newEnvironment() {
    return newEnvironment("", Optional.empty());
  }

  /** With real days for the {@link #distributions}, and a benchmark's rules if it has its own. */
  Environment newEnvironment(String benchmark, Optional<RealDays.Episodes> real);
}
