package echelon.internal.chance;

import echelon.internal.io.InvalidFieldException;
import echelon.internal.io.Range;
import echelon.internal.io.Tagged;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/** A day's demand as a scenario states it. */
@Tagged("kind")
public sealed interface DemandLaw {
  /** The law as the table that simulators sample and solvers sum over. */
  Demand tabulate();

  /** Poisson demand. */
  @Tagged.As("poisson")
  record Poisson(@Range(max = 10_000) double mean) implements DemandLaw {
    @Override
    public Demand tabulate() {
      return mean == 0
          ? new Demand(new double[] {1})
          : Demand.fromCumulative(new PoissonDistribution(mean)::cumulativeProbability);
    }
  }

  /** {@code floor(max(0, N(mean, sd)))}. */
  @Tagged.As("floored-normal")
  record FlooredNormal(@Range(max = 10_000) double mean, @Range(max = 10_000) double sd)
      implements DemandLaw {
    @Override
    public Demand tabulate() {
      if (sd == 0) {
        return Demand.fromCumulative(units -> units + 1 > mean ? 1 : 0);
      }
      NormalDistribution normal = new NormalDistribution(mean, sd);
      return Demand.fromCumulative(units -> normal.cumulativeProbability(units + 1.0));
    }
  }

  /**
   * A bell on 0 to {@code max}, placed so that the law itself has this mean and standard deviation.
   */
  @Tagged.As("discrete-normal")
  record DiscreteNormal(
      @Range(max = 10_000) double mean,
      @Range(min = 1e-3, max = 10_000) double sd,
      @Range(min = 2, max = 10_000) int max)
      implements DemandLaw {
    public DiscreteNormal {
      if (mean <= 0 || mean >= max) {
        throw new InvalidFieldException("mean", "must lie between 0 and the max of " + max);
      }
      if (NormalFit.probabilities(mean, sd, max).isEmpty()) {
        throw new InvalidFieldException(
            "sd", "is impossible: no bell on 0 to " + max + " has mean " + mean + " and sd " + sd);
      }
    }

    @Override
    public Demand tabulate() {
      return new Demand(NormalFit.probabilities(mean, sd, max).orElseThrow());
    }
  }

  /** The probabilities of 0, 1, 2, ... units. */
  @Tagged.As("table")
  record Listed(@Range(max = 1) List<Double> probabilities) implements DemandLaw {
    private static final double TOLERANCE = 1e-6;

    public Listed {
      double sum = probabilities.stream().mapToDouble(p -> p).sum();
      if (Math.abs(sum - 1) > TOLERANCE) {
        throw new InvalidFieldException("probabilities", "must add up to 1, not " + (float) sum);
      }
    }

    @Override
    public Demand tabulate() {
      return new Demand(probabilities.stream().mapToDouble(p -> p).toArray());
    }
  }
}
