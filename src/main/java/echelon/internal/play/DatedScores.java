package echelon.internal.play;

import echelon.internal.data.Windows;
import java.util.Arrays;
import java.util.List;

/**
 * Adds up the scored periods of some {@link Windows.Whole}, which come copy by copy: by date, and
 * by copy.
 */
public final class DatedScores {
  /**
   * Each scored date's place among those with known demand. What is paid on another date counts for
   * the next.
   */
  private final int[] places;

  private final double[][] byDate;
  private final double[] byCopy;
  private long periods;

  public DatedScores(Windows.Whole windows, int agents) {
    int open = Math.max(1, windows.openDates());
    places = new int[windows.end() - windows.from()];
    for (int i = 0, place = 0; i < places.length; i++) {
      places[i] = Math.min(place, open - 1);
      place += windows.panel().isOpen(windows.from() + i) ? 1 : 0;
    }
    byDate = new double[agents][open];
    byCopy = new double[windows.panel().copies()];
  }

  /** Takes each agent's score in the next period. */
  public void add(double... scores) {
    for (int agent = 0; agent < scores.length; agent++) {
      byDate[agent][places[(int) (periods % places.length)]] += scores[agent];
      byCopy[(int) (periods / places.length)] += scores[agent] / byDate[agent].length;
    }
    periods++;
  }

  /**
   * The sums over the copies. Series that share dates are not independent, so dates are what is
   * sampled.
   */
  public Sample byDate() {
    return Sample.ofDates(byDate);
  }

  /** Each copy's part of the total a period. */
  public List<Double> byCopy() {
    return Arrays.stream(byCopy).boxed().toList();
  }
}
