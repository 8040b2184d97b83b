package echelon.internal.data;

import echelon.internal.sales.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.nd4j.shade.guava.math.Stats;
import org.nd4j.shade.guava.primitives.Booleans;
import org.nd4j.shade.guava.primitives.Floats;

/**
 * By what factor a yearly season and the known columns raise demand on each date. A date's factor
 * rests only on sales that are at least a horizon older, so a forecast may use it.
 *
 * <p>The factor is {@code exp(b . x)}. The x are the known columns, and how high the same time
 * stood in earlier years, for the series itself and for all together. One b serves all series. It
 * is a Poisson regression against each series' smoothed level that takes one Newton step a date. So
 * it stays near 0 for a season or a promotion that has not proved itself.
 */
public final class DemandIndex {
  /** The prior standard deviation of each b, for a known column in its own standard deviations. */
  private static final double PRIOR = 0.15;

  /** The smoothing rate of the level that effects are measured against. */
  private static final double RATE = 0.1;

  /** A factor lies between exp(-3) and exp(3). */
  private static final double MOST_EFFECT = 3;

  /** Added to both sides of a season's ratio, so that a slow mover's few sales show no season. */
  private static final double FEW_UNITS = 3;

  private final Panel panel;
  private final float[][] units;
  private final int horizon;
  private final int cycle;

  /** Each is a table like the units. */
  private final List<float[][]> regressors = new ArrayList<>();

  private DemandIndex(Panel panel, float[][] units, int horizon) {
    this.panel = panel;
    this.units = units;
    this.horizon = horizon;
    cycle = panel.period() == Period.DAY ? 7 : 1;
  }

  /**
   * The factors of a table of demands, in which NaN is unknown. A weekday that has no figure in the
   * training dates gets 0.
   */
  public static float[][] of(Panel panel, float[][] units, List<float[][]> known, int horizon) {
    DemandIndex index = new DemandIndex(panel, units, horizon);
    known.forEach(index::addKnown);
    index.addSeasons();
    return index.factors();
  }

  private void addKnown(float[][] column) {
    double[] means = new double[column.length];
    double squares = 0;
    int varying = 0;
    for (int copy = 0; copy < column.length; copy++) {
      Stats own = Stats.of(Floats.asList(column[copy]).subList(1, panel.heldOutFrom()));
      means[copy] = own.mean();
      squares += own.populationVariance();
      varying += own.max() > own.min() ? 1 : 0;
    }
    double sd = Math.sqrt(squares / Math.max(1, varying));
    if (sd > 0) {
      float[][] standard = new float[column.length][panel.length()];
      for (int copy = 0; copy < column.length; copy++) {
        for (int date = 0; date < panel.length(); date++) {
          standard[copy][date] = (float) ((column[copy][date] - means[copy]) / sd);
        }
      }
      regressors.add(standard);
    }
  }

  private void addSeasons() {
    int year = panel.period().perYear();
    if (year == 1 || panel.length() <= year) {
      return;
    }
    float[][] own = new float[units.length][panel.length()];
    double[] allThen = new double[panel.length()];
    double[] allUsual = new double[panel.length()];
    for (int copy = 0; copy < units.length; copy++) {
      RunningSums sums = new RunningSums(units[copy]);
      for (int date = 1; date < panel.length(); date++) {
        double then = 0;
        double usual = 0;
        int seen = date - horizon + 1;
        for (int earlier = date - year; earlier >= 1; earlier -= year) {
          int from = earlier - cycle / 2;
          int to = Math.min(seen, from + cycle);
          int yearFrom = Math.max(1, earlier - year / 2);
          then += sums.units(from, to);
          usual += sums.periods(from, to) * sums.mean(yearFrom, Math.min(seen, yearFrom + year));
        }
        own[copy][date] = logRatio(then, usual);
        allThen[date] += then;
        allUsual[date] += usual;
      }
    }
    regressors.add(own);
    if (units.length > 1) {
      float[] all = new float[panel.length()];
      for (int date = 0; date < all.length; date++) {
        all[date] = logRatio(allThen[date], allUsual[date]);
      }
      regressors.add(Collections.nCopies(units.length, all).toArray(float[][]::new));
    }
  }

  /**
   * At most a factor of e either way, as a shop that was shut for a while shows no season by that.
   */
  private static float logRatio(double units, double usual) {
    return (float)
        Math.max(-1, Math.min(StrictMath.log((units + FEW_UNITS) / (usual + FEW_UNITS)), 1));
  }

  /** The known demand of a series, and the periods that have any, in a range of dates. */
  private static final class RunningSums {
    private final double[] units;
    private final int[] periods;

    RunningSums(float[] series) {
      units = new double[series.length + 1];
      periods = new int[series.length + 1];
      for (int date = 0; date < series.length; date++) {
        boolean known = !Float.isNaN(series[date]);
        units[date + 1] = units[date] + (known ? series[date] : 0);
        periods[date + 1] = periods[date] + (known ? 1 : 0);
      }
    }

    double units(int from, int to) {
      return to <= Math.max(0, from) ? 0 : units[to] - units[Math.max(0, from)];
    }

    int periods(int from, int to) {
      return to <= Math.max(0, from) ? 0 : periods[to] - periods[Math.max(0, from)];
    }

    double mean(int from, int to) {
      return units(from, to) / Math.max(1, periods(from, to));
    }
  }

  private float[][] factors() {
    boolean[] open = new boolean[cycle];
    for (float[] series : units) {
      for (int date = 1; date < panel.heldOutFrom(); date++) {
        open[date % cycle] |= !Float.isNaN(series[date]);
      }
    }
    boolean any = Booleans.contains(open, true);
    float[][] factors = new float[units.length][panel.length()];
    Regression regression = new Regression();
    for (int date = 0; date < panel.length(); date++) {
      if (date > horizon && !regressors.isEmpty()) {
        regression.learn(date - horizon);
      }
      for (int copy = 0; copy < units.length; copy++) {
        factors[copy][date] =
            open[date % cycle] || !any ? (float) regression.factor(copy, date) : 0;
      }
    }
    return factors;
  }

  /** Iteratively reweighted least squares, with one iteration for each date. */
  private final class Regression {
    private final int size = regressors.size();
    private final RealMatrix information =
        new Array2DRowRealMatrix(Math.max(1, size), Math.max(1, size));
    private final double[] moments = new double[size];
    private double[] effects = new double[size];

    /** By copy and weekday: the smoothed demand, each smoothed x, and the weight of these. */
    private final double[][] smoothed = new double[units.length * cycle][size + 2];

    private double squaredErrors;
    private double expected;

    double factor(int copy, int date) {
      double effect = 0;
      for (int i = 0; i < size; i++) {
        effect += effects[i] * regressors.get(i)[copy][date];
      }
      return limited(effect);
    }

    private static double limited(double effect) {
      return StrictMath.exp(Math.max(-MOST_EFFECT, Math.min(effect, MOST_EFFECT)));
    }

    void learn(int date) {
      for (int copy = 0; copy < units.length; copy++) {
        if (!Float.isNaN(units[copy][date])) {
          learn(copy, date, smoothed[copy * cycle + date % cycle]);
        }
      }
      if (squaredErrors > 0 && expected > 0) {
        double ridge = squaredErrors / expected / (PRIOR * PRIOR);
        RealMatrix precision =
            information.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(ridge));
        effects =
            new LUDecomposition(precision, 0)
                .getSolver()
                .solve(new ArrayRealVector(moments))
                .toArray();
      }
    }

    private void learn(int copy, int date, double[] past) {
      double demand = units[copy][date];
      double factor = factor(copy, date);
      double weight = past[size + 1];
      if (past[size] > 0) {
        double mean = past[size] / weight * factor;
        double[] change = new double[size];
        double predicted = 0;
        for (int i = 0; i < size; i++) {
          change[i] = regressors.get(i)[copy][date] - past[i] / weight;
          predicted += effects[i] * change[i];
        }
        for (int i = 0; i < size; i++) {
          moments[i] += change[i] * (mean * predicted + demand - mean);
          for (int j = 0; j < size; j++) {
            information.addToEntry(i, j, mean * change[i] * change[j]);
          }
        }
        squaredErrors += (demand - mean) * (demand - mean);
        expected += mean;
      }
      for (int i = 0; i < size; i++) {
        past[i] += RATE * (factor * regressors.get(i)[copy][date] - past[i]);
      }
      past[size] += RATE * (demand - past[size]);
      past[size + 1] += RATE * (factor - past[size + 1]);
    }
  }
}
