package echelon.internal.play;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Each agent's score in each of a series of episodes. */
public final class Sample {
  private final double[][] scores;

  private final Function<double[], Estimate> estimator;

  public Sample(double[][] scores) {
    this(scores, Estimate::of);
  }

  private Sample(double[][] scores, Function<double[], Estimate> estimator) {
    this.scores = scores;
    this.estimator = estimator;
  }

  /** With consecutive dates in place of independent episodes. */
  static Sample ofDates(double[][] scores) {
    return new Sample(scores, Estimate::ofSeries);
  }

  public List<Estimate> agents() {
    return Arrays.stream(scores).map(estimator).toList();
  }

  /** The part that these agents had. */
  public Sample of(IntPredicate agents) {
    return new Sample(
        IntStream.range(0, scores.length)
            .filter(agents)
            .mapToObj(agent -> scores[agent])
            .toArray(double[][]::new),
        estimator);
  }

  /** As one agent that had the total. */
  public Sample summed() {
    return new Sample(new double[][] {totals()}, estimator);
  }

  public Estimate total() {
    return Estimate.of(totals());
  }

  /** This sample's total less another's, paired episode by episode. */
  public Estimate minus(Sample other) {
    double[] differences = totals();
    double[] others = other.totals();
    Arrays.setAll(differences, episode -> differences[episode] - others[episode]);
    return Estimate.of(differences);
  }

  /** The same for one agent's score. */
  public Estimate minus(Sample other, int agent) {
    return Estimate.of(
        IntStream.range(0, scores[agent].length)
            .mapToDouble(i -> scores[agent][i] - other.scores[agent][i])
            .toArray());
  }

  private double[] totals() {
    double[] totals = new double[scores[0].length];
    for (double[] agent : scores) {
      Arrays.setAll(totals, episode -> totals[episode] + agent[episode]);
    }
    return totals;
  }
}
