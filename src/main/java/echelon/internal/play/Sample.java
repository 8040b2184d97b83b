package echelon.internal.play;

import java.util.Arrays;
import java.util.List;

/** Each agent's score in each of a series of episodes. */
public final class Sample {
  private final double[][] scores;

  Sample(double[][] scores) {
    this.scores = scores;
  }

  public List<Estimate> agents() {
    return Arrays.stream(scores).map(Estimate::of).toList();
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

  private double[] totals() {
    double[] totals = new double[scores[0].length];
    for (double[] agent : scores) {
      Arrays.setAll(totals, episode -> totals[episode] + agent[episode]);
    }
    return totals;
  }
}
