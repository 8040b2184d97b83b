package echelon.internal.report;

import echelon.internal.solve.Interval;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Labelled rows of horizontal marks on one scale, drawn without a script.
 *
 * @param legend what the marks' colours stand for, in order
 */
public record Strip(String title, List<String> legend, List<Row> rows) {
  /** A bar from one value to another, in the legend's colour of this number. */
  public record Mark(double from, double to, int colour) {}

  /** {@code dot} is a value to point at, or NaN. */
  public record Row(String label, List<Mark> marks, double dot, String text) {}

  /** The scale: everything drawn, and 0. */
  Interval range() {
    DoubleStream.Builder drawn = DoubleStream.builder().add(0);
    for (Row row : rows) {
      drawn.add(row.dot());
      row.marks().forEach(mark -> drawn.add(mark.from()).add(mark.to()));
    }
    DoubleSummaryStatistics all = drawn.build().filter(Double::isFinite).summaryStatistics();
    return new Interval(
        all.getMin(), all.getMax() > all.getMin() ? all.getMax() : all.getMin() + 1);
  }
}
