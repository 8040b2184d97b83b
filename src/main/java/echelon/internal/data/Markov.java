package echelon.internal.data;

import echelon.internal.json.Tagged;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Demand whose regime follows a Markov chain. A period's regime decides its distribution.
 *
 * @param transitions for each regime, the probabilities of the next period's
 * @param seen whether the firm observes the regime before it orders
 */
@Tagged.As("markov")
public record Markov(
    List<DemandDistribution> regimes,
    @Range(max = 1) List<List<Double>> transitions,
    @Default("false") boolean seen)
    implements DemandDistribution {
  private static final int MAX_REGIMES = 50;

  public Markov {
    int count = regimes.size();
    if (count < 2
        || count > MAX_REGIMES
        || !regimes.stream().allMatch(DemandDistribution::isPlain)) {
      throw new InvalidFieldException(
          "regimes",
          "must list 2 to "
              + MAX_REGIMES
              + " distributions that are not weekly, csv, markov or ar1");
    }
    if (transitions.size() != count || transitions.stream().anyMatch(row -> row.size() != count)) {
      throw new InvalidFieldException(
          "transitions",
          "must have %s rows of %1$s probabilities, one for each regime".formatted(count));
    }
    for (int row = 0; row < count; row++) {
      Listed.requireSumOfOne("transitions." + row, transitions.get(row));
    }
    if (!balance(transitions).isNonSingular()) {
      throw new InvalidFieldException(
          "transitions",
          "must let the regimes reach each other, or the long run depends on the start");
    }
  }

  /** The balance equations, of which the first is replaced by a sum of 1. */
  private static DecompositionSolver balance(List<List<Double>> transitions) {
    int count = transitions.size();
    RealMatrix equations = MatrixUtils.createRealMatrix(count, count);
    for (int to = 0; to < count; to++) {
      for (int from = 0; from < count; from++) {
        equations.setEntry(
            to, from, to == 0 ? 1 : transitions.get(from).get(to) - (from == to ? 1 : 0));
      }
    }
    return new LUDecomposition(equations).getSolver();
  }

  /** The share of the long run that each regime has. */
  public List<Double> stationary() {
    RealVector sums = new ArrayRealVector(regimes.size());
    sums.setEntry(0, 1);
    return Arrays.stream(balance(transitions).solve(sums).toArray())
        .map(share -> Math.max(0, share))
        .boxed()
        .toList();
  }

  @Override
  public boolean moves() {
    return true;
  }

  @Override
  public Demand tabulate() {
    return Demand.mixture(
        regimes.stream().map(DemandDistribution::tabulate).toList(), stationary());
  }
}
