package echelon.internal.data;

import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.json.Tagged;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.hipparchus.special.Beta;

/** A day's demand as a scenario states it. */
@Tagged("kind")
public sealed interface DemandDistribution {
  /** Where a fitted distribution's tail is cut, however long it is. */
  int MAX_UNITS = 100_000;

  /** What was read for those of these distributions that come from files. */
  static List<String> describe(Stream<DemandDistribution> distributions) {
    return distributions
        .filter(Recorded.class::isInstance)
        .map(distribution -> ((Recorded) distribution).describe())
        .distinct()
        .toList();
  }

  /** The distribution as the table that simulators sample and solvers sum over. */
  Demand tabulate();

  /** Poisson demand. */
  @Tagged.As("poisson")
  record Poisson(@Range(max = 10_000) double mean) implements DemandDistribution {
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
  record NegativeBinomial(@Range(min = 1e-6, max = 10_000) double mean, @Range double variance)
      implements DemandDistribution {
    public NegativeBinomial {
      if (variance <= mean) {
        throw new InvalidFieldException("variance", "must be above the mean; else use poisson");
      }
      if (negativeBinomial(mean, variance, MAX_UNITS - 1) < 1 - 1e-9) {
        throw new InvalidFieldException(
            "variance", "lets demand pass " + MAX_UNITS + " units; count in larger ones");
      }
    }

    @Override
    public Demand tabulate() {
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
  record FlooredNormal(@Range(max = 10_000) double mean, @Range(max = 10_000) double sd)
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
   * A bell on 0 to {@code max}, placed so that the distribution itself has this mean and standard
   * deviation.
   */
  @Tagged.As("discrete-normal")
  record DiscreteNormal(
      @Range(max = 10_000) double mean,
      @Range(min = 1e-3, max = 10_000) double sd,
      @Range(min = 2, max = 10_000) int max)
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

  /** Which distribution is made of a file's days. */
  enum Fit {
    EMPIRICAL,
    POISSON,
    NEGATIVE_BINOMIAL
  }

  /**
   * A column of a CSV file.
   *
   * @param skipIf a column that flags the rows to leave out
   * @param holdOut how many of the last days the distribution does not see; below 1, which share of
   *     them
   * @param data what the file held, once {@link DemandFiles} has read it
   */
  @Tagged.As("csv")
  record Recorded(
      String file,
      @Default("null") Optional<String> column,
      @Default("null") Optional<String> skipIf,
      @Default("empirical") Fit fit,
      @Default("0") @Range(max = History.MAX_KEPT_DAYS) double holdOut,
      @Default("null") Optional<History> data)
      implements DemandDistribution {
    public Recorded {
      if (holdOut > 1 && holdOut % 1 > 0) {
        throw new InvalidFieldException(
            "holdOut", "must be a share below 1, or a whole number of days");
      }
    }

    String source() {
      return String.join("|", file, column.orElse(""), skipIf.orElse(""), Csv.number(holdOut));
    }

    public History history() {
      return data.orElseThrow();
    }

    /** The fits match the mean, and the negative binomial the variance too. */
    @Override
    public Demand tabulate() {
      double mean = history().mean();
      double variance = history().variance();
      return switch (fit) {
        case EMPIRICAL ->
            new Demand(history().counts().stream().mapToDouble(count -> count).toArray());
        case POISSON -> new Poisson(mean).tabulate();
        case NEGATIVE_BINOMIAL ->
            Demand.fromCumulative(units -> negativeBinomial(mean, variance, units));
      };
    }

    /** What was read, for users. */
    public String describe() {
      History history = history();
      return String.format(
          Locale.ROOT,
          "Demand from %s%s: %,d rows used, %,d held out, %,d skipped%s; mean %.2f, variance %.2f;"
              + " %s law.",
          file,
          column.map(name -> ", column " + name).orElse(""),
          history.days(),
          history.heldOut(),
          history.skipped(),
          history.remarks().isEmpty() ? "" : " (" + String.join("; ", history.remarks()) + ")",
          history.mean(),
          history.variance(),
          Names.of(fit));
    }
  }

  /** The probabilities of 0, 1, 2, ... units. */
  @Tagged.As("table")
  record Listed(@Range(max = 1) List<Double> probabilities) implements DemandDistribution {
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
