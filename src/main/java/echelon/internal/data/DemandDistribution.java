package echelon.internal.data;

import echelon.internal.json.Tagged;
import echelon.internal.sales.Sales;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.hipparchus.special.Beta;

/** A period's demand as a scenario states it. */
@Tagged("kind")
public sealed interface DemandDistribution
    permits DemandDistribution.Poisson,
        DemandDistribution.Uniform,
        DemandDistribution.Geometric,
        DemandDistribution.NegativeBinomial,
        DemandDistribution.FlooredNormal,
        DemandDistribution.DiscreteNormal,
        DemandDistribution.Weekly,
        Markov,
        Autoregressive,
        Recorded,
        DemandDistribution.Listed {
  /** Where a fitted distribution's tail is cut, however long it is. */
  int MAX_UNITS = Sales.MAX_UNITS;

  /** The distribution as the table that simulators sample and solvers sum over. */
  Demand tabulate();

  /**
   * A table for each weekday from Monday, empty for a closed day; or none if all days are alike.
   */
  default List<Optional<Demand>> byWeekday() {
    return List.of();
  }

  /** Whether a period's demand depends on earlier ones. Its table is then that of the long run. */
  default boolean moves() {
    return false;
  }

  /** Whether it may be a part of another: it needs no file, calendar or past. */
  default boolean isPlain() {
    return !(moves() || this instanceof Weekly || this instanceof Recorded);
  }

  /** Poisson demand. */
  @Tagged.As("poisson")
  record Poisson(@Range(max = MAX_UNITS) double mean) implements DemandDistribution {
    @Override
    public Demand tabulate() {
      return mean == 0
          ? new Demand(new double[] {1})
          : Demand.fromCumulative(new PoissonDistribution(mean)::cumulativeProbability);
    }
  }

  /** Each whole number from {@code min} to {@code max} is equally likely. */
  @Tagged.As("uniform")
  record Uniform(@Range(max = MAX_UNITS) int min, @Range(max = MAX_UNITS) int max)
      implements DemandDistribution {
    public Uniform {
      if (max < min) {
        throw new InvalidFieldException("max", "must be at least the min of " + min);
      }
    }

    @Override
    public Demand tabulate() {
      double[] weights = new double[max + 1];
      Arrays.fill(weights, min, max + 1, 1);
      return new Demand(weights);
    }
  }

  /** Geometric demand, from 0. */
  @Tagged.As("geometric")
  record Geometric(@Range(max = 3_000) double mean) implements DemandDistribution {
    @Override
    public Demand tabulate() {
      return Demand.fromCumulative(units -> 1 - StrictMath.pow(mean / (1 + mean), units + 1.0));
    }
  }

  /** Demand that varies more than Poisson's. */
  @Tagged.As("negative-binomial")
  record NegativeBinomial(@Range(min = 1e-6, max = MAX_UNITS) double mean, @Range double variance)
      implements DemandDistribution {
    public NegativeBinomial {
      if (variance <= mean) {
        throw new InvalidFieldException("variance", "must be above the mean; else use poisson");
      }
      if (negativeBinomial(mean, variance, MAX_UNITS - 1) < 1 - 1e-9) {
        throw new InvalidFieldException(
            "variance", "lets demand pass " + MAX_UNITS + " units; count in larger units");
      }
    }

    @Override
    public Demand tabulate() {
      return table(mean, variance);
    }

    /** Without the checks, for a fit whose tail may be cut. */
    static Demand table(double mean, double variance) {
      return Demand.fromCumulative(units -> negativeBinomial(mean, variance, units));
    }
  }

  /** The probability of at most so many units. */
  private static double negativeBinomial(double mean, double variance, int units) {
    double share = mean / variance;
    return units >= MAX_UNITS
        ? 1
        : Beta.regularizedBeta(share, mean * share / (1 - share), units + 1.0);
  }

  /** {@code floor(max(0, N(mean, sd)))}. */
  @Tagged.As("floored-normal")
  record FlooredNormal(@Range(max = MAX_UNITS) double mean, @Range(max = 10_000) double sd)
      implements DemandDistribution {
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
   * A normal curve on 0 to {@code max}, adjusted so that the distribution itself has this mean and
   * standard deviation.
   */
  @Tagged.As("discrete-normal")
  record DiscreteNormal(
      @Range(max = MAX_UNITS) double mean,
      @Range(min = 1e-3, max = 10_000) double sd,
      @Range(min = 2, max = MAX_UNITS) int max)
      implements DemandDistribution {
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

  /** A distribution for each weekday, from Monday. */
  @Tagged.As("weekly")
  record Weekly(List<DemandDistribution> days) implements DemandDistribution {
    public Weekly {
      if (days.size() != 7 || !days.stream().allMatch(DemandDistribution::isPlain)) {
        throw new InvalidFieldException(
            "days",
            "must list 7 distributions, from Monday, that are neither weekly nor csv, markov or"
                + " ar1");
      }
    }

    @Override
    public List<Optional<Demand>> byWeekday() {
      return days.stream().map(day -> Optional.of(day.tabulate())).toList();
    }

    @Override
    public Demand tabulate() {
      return Demand.mixture(byWeekday());
    }
  }

  /** The probabilities of 0, 1, 2, ... units. */
  @Tagged.As("table")
  record Listed(@Range(max = 1) List<Double> probabilities) implements DemandDistribution {
    private static final double TOLERANCE = 1e-6;

    public Listed {
      requireSumOfOne("probabilities", probabilities);
    }

    static void requireSumOfOne(String field, List<Double> probabilities) {
      double sum = probabilities.stream().mapToDouble(p -> p).sum();
      if (Math.abs(sum - 1) > TOLERANCE) {
        throw new InvalidFieldException(field, "must add up to 1, not " + (float) sum);
      }
    }

    @Override
    public Demand tabulate() {
      return new Demand(probabilities.stream().mapToDouble(p -> p).toArray());
    }
  }
}
