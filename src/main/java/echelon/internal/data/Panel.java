package echelon.internal.data;

import echelon.internal.sales.Period;
import echelon.internal.sales.SalesFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A scenario's histories on common dates, with a copy of the network for each combination of its
 * {@code each} columns. Immutable.
 *
 * <p>A table is indexed by copy and date. Date 0 lies before the history, and nothing is known of
 * it.
 */
public final class Panel {
  private final DatedSales first;
  private final List<String> columns;
  private final Map<List<String>, Integer> copies = new HashMap<>();
  private final List<List<String>> labels = new ArrayList<>();
  private final Map<Recorded, float[][]> units = new HashMap<>();
  private final int length;
  private final BitSet open = new BitSet();
  private final double[] cumulativeSizes;

  /** Empty if no demand is a history. Tables reach so many periods beyond the last sale. */
  public static Optional<Panel> of(
      List<DemandDistribution> distributions, List<String> each, int ahead) {
    return Optional.of(Recorded.histories(distributions))
        .filter(some -> !some.isEmpty())
        .map(some -> new Panel(some, each, ahead));
  }

  private Panel(List<Recorded> demands, List<String> each, int ahead) {
    columns = each;
    first = demands.get(0).dated();
    length = end() + ahead;
    for (Recorded demand : demands) {
      for (DatedSales.Series series : demand.dated().series()) {
        if (copies.putIfAbsent(SalesFile.keys(series.labels()), labels.size()) == null) {
          labels.add(series.labels());
        }
      }
    }
    cumulativeSizes = new double[copies()];
    BitSet begun = new BitSet();
    for (Recorded demand : demands) {
      float[][] table =
          units.computeIfAbsent(demand, any -> table(demand, DatedSales.Series::units));
      for (int copy = 0; copy < table.length; copy++) {
        for (int date = 0; date < length; date++) {
          if (!Float.isNaN(table[copy][date])) {
            open.set(date);
            if (date < heldOutFrom()) {
              cumulativeSizes[copy] += table[copy][date] / (heldOutFrom() - 1.0);
              begun.set(copy);
            }
          }
        }
      }
    }
    // A series that has never sold is played now and then, but one that starts after the training
    // dates is not.
    begun.stream().forEach(copy -> cumulativeSizes[copy]++);
    for (int copy = 1; copy < cumulativeSizes.length; copy++) {
      cumulativeSizes[copy] += cumulativeSizes[copy - 1];
    }
  }

  private float[][] table(Recorded demand, Function<DatedSales.Series, String> text) {
    float[] nothing = new float[length];
    Arrays.fill(nothing, Float.NaN);
    float[][] table = new float[copies()][];
    Arrays.fill(table, nothing);
    for (DatedSales.Series series : demand.dated().series()) {
      table[Objects.requireNonNull(copies.get(SalesFile.keys(series.labels())))] =
          series.figures(text.apply(series), number(0), length);
    }
    return table;
  }

  /** A demand's figures, which are NaN where they are unknown. The table is live. */
  public float[][] units(Recorded demand) {
    return Objects.requireNonNull(units.get(demand));
  }

  /**
   * One of a demand's known columns. A date without a value keeps the last one; before the first,
   * the mean of the training dates stands in.
   */
  public float[][] known(Recorded demand, int column) {
    float[][] table =
        table(demand, series -> series.known().size() > column ? series.known().get(column) : "");
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (float[] series : table) {
      IntStream.range(0, heldOutFrom())
          .mapToDouble(date -> series[date])
          .filter(Double::isFinite)
          .forEach(all);
    }
    for (float[] series : table) {
      for (int date = 0; date < length; date++) {
        series[date] =
            !Float.isNaN(series[date])
                ? series[date]
                : date == 0 ? (float) all.getAverage() : series[date - 1];
      }
    }
    return table;
  }

  public int copies() {
    return labels.size();
  }

  /** The scenario's {@code each}. */
  public List<String> columns() {
    return columns;
  }

  /** A copy's values in those columns. */
  public List<String> labels(int copy) {
    return labels.get(copy);
  }

  /** The length of the tables. */
  public int length() {
    return length;
  }

  public int heldOutFrom() {
    return first.span().training() + 1;
  }

  /** The date after the last sale. */
  public int end() {
    return first.span().end() - first.span().first() + 1;
  }

  /** Whether any demand is known on a date. */
  public boolean isOpen(int date) {
    return open.get(date);
  }

  public Period period() {
    return first.period();
  }

  /** Whether the periods have real dates, and not only numbers. */
  public boolean isDated() {
    return !first.from().isEmpty();
  }

  /** The {@link Period}'s number of a date. */
  public int number(int date) {
    return first.span().first() + date - 1;
  }

  public String label(int date) {
    return first.label(number(date));
  }

  /** The copy at a share of the total size, which is measured on the training dates. */
  int copyAt(double share) {
    double size = share * cumulativeSizes[copies() - 1];
    int low = 0;
    for (int high = copies() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (cumulativeSizes[middle] > size) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** A copy's share of that size. */
  double share(int copy) {
    return (cumulativeSizes[copy] - (copy == 0 ? 0 : cumulativeSizes[copy - 1]))
        / cumulativeSizes[copies() - 1];
  }
}
