package echelon.internal.models.network.sim;

import echelon.core.Feature;
import echelon.internal.data.Panel;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.PastDemand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The rows that a network has for its real dates. Immutable. */
public final class DateRows {
  private static final double DAYS_A_YEAR = 365.2425;

  /**
   * The copy of a catalogue, and the date of the period just played, as the {@link Panel} counts
   * them.
   */
  public final int copy;

  public final int date;

  /** By firm: 1 if any demand that it serves was known in the period just played, and else 0. */
  final List<Integer> scored = new ArrayList<>();

  /** By firm: its known columns, from the last period to the one after its longest lead time. */
  final List<List<View.Entry>> known = new ArrayList<>();

  /** The coming period's time of year, if periods have dates. */
  final List<View.Entry> calendar = new ArrayList<>();

  /** A row and where it is read from, counted from the coming period. */
  private record Read(int row, Supplier<float[][]> table, int ahead) {}

  private final List<Read> reads = new ArrayList<>();
  private final IntUnaryOperator addRows;

  DateRows(Network network, PastDemand past, IntUnaryOperator addRows) {
    this.addRows = addRows;
    Panel panel = past.panel();
    copy =
        add(
            () ->
                IntStream.range(0, panel.copies())
                    .mapToObj(number -> new float[] {(float) number})
                    .toArray(float[][]::new),
            0);
    date = add(() -> byDate(panel, number -> number), -1);
    if (panel.isDated()) {
      IntToDoubleFunction angle =
          at -> 2 * Math.PI * panel.period().firstDay(panel.number(at)) / DAYS_A_YEAR;
      calendar.add(
          new View.Entry(
              new Feature("yearSine", -1, 1),
              add(() -> byDate(panel, at -> StrictMath.sin(angle.applyAsDouble(at))), 0)));
      calendar.add(
          new View.Entry(
              new Feature("yearCosine", -1, 1),
              add(() -> byDate(panel, at -> StrictMath.cos(angle.applyAsDouble(at))), 0)));
    }
    for (int index = 0; index < network.firms(); index++) {
      int firm = index;
      scored.add(add(() -> past.of(firm, false).open(), -1));
      int furthest =
          1
              + network
                  .topology()
                  .incoming(firm)
                  .map(link -> network.link(link).delay())
                  .max()
                  .orElseThrow();
      List<View.Entry> own = new ArrayList<>();
      past.known(firm)
          .forEach(
              (name, table) -> {
                DoubleSummaryStatistics range =
                    Arrays.stream(table)
                        .flatMapToDouble(
                            series ->
                                IntStream.range(0, panel.heldOutFrom())
                                    .mapToDouble(at -> series[at]))
                        .summaryStatistics();
                for (int ahead = -1; ahead <= furthest; ahead++) {
                  Feature feature =
                      new Feature(
                          "known." + name + "-" + (ahead < 0 ? "last" : ahead),
                          range.getMin(),
                          range.getMax());
                  own.add(new View.Entry(feature, add(() -> table, ahead)));
                }
              });
      known.add(own);
    }
  }

  private int add(Supplier<float[][]> table, int ahead) {
    int row = addRows.applyAsInt(1);
    reads.add(new Read(row, table, ahead));
    return row;
  }

  private static float[][] byDate(Panel panel, IntToDoubleFunction figure) {
    float[] figures = new float[panel.length()];
    for (int at = 0; at < figures.length; at++) {
      figures[at] = (float) figure.applyAsDouble(at);
    }
    return new float[][] {figures};
  }

  /**
   * Adds the steps that fill these rows, when the {@code coming} period is so far ahead of the
   * program's.
   */
  void write(LaneProgram program, RandomEvents events, int coming) {
    reads.forEach(
        read ->
            program.apply(new TableRead(events, read.table(), coming + read.ahead(), read.row())));
  }
}
