package echelon.internal.data;

import echelon.internal.json.Tagged;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * {@code x(t) = mean + rho * (x(t-1) - mean) + shock}. Demand is x rounded, and at least 0.
 *
 * @param sd that of the shock, which is normal
 */
@Tagged.As("ar1")
public record Autoregressive(
    @Range(max = DemandDistribution.MAX_UNITS) double mean,
    @Range(min = 1e-3, max = 10_000) double sd,
    @Range(min = -0.999, max = 0.999) double rho)
    implements DemandDistribution {
  public Autoregressive {
    if (sd / Math.sqrt(1 - rho * rho) > 10_000) {
      throw new InvalidFieldException(
          "sd", "lets demand swing too far at this rho; count in larger units");
    }
  }

  /** The standard deviation of x in the long run. */
  public double stationarySd() {
    return sd / Math.sqrt(1 - rho * rho);
  }

  @Override
  public boolean moves() {
    return true;
  }

  @Override
  public Demand tabulate() {
    NormalDistribution normal = new NormalDistribution(mean, stationarySd());
    return Demand.fromCumulative(units -> normal.cumulativeProbability(units + 0.5));
  }
}
