package echelon.internal.sales;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.sales.SalesQuery.Decimal;
import echelon.internal.sales.SalesQuery.Returns;
import echelon.internal.sales.Tally.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One pass over a table's rows, which sums those that are picked. Its memory does not grow with
 * them.
 */
final class Scan {
  private static final int MAX_DEMANDS = 20_000;
  private static final double MAX_KNOWN = 1e15;

  final Timeline timeline;
  final Structure structure;
  final Quantities quantities;

  /** By the {@link Cells#key}s of the columns that split the file. */
  final Map<List<String>, Tally> tallies = new LinkedHashMap<>();

  /**
   * Some values of each filter's column, for hints. {@link #met} has the wanted ones that occurred.
   */
  final List<Set<String>> offered = new ArrayList<>();

  final List<Set<String>> met = new ArrayList<>();

  /** Totals, repeated headers and footers. */
  long summaries;

  /** Picked rows with a number but no date. */
  long undated;

  long firstUndated;

  /** The first cell and the line of the last row that was summed. */
  String lastLabel = "";

  long lastLine;

  /**
   * The error for the first bad or negative quantity. It waits, as a wrong decimal mark may be the
   * cause.
   */
  Optional<BadInputException> refusal = Optional.empty();

  /** Whole quantities do not tell the decimal mark, so a known column is read under either. */
  private final List<Quantities> knownNumbers;

  private final Columns columns;
  private final Table table;

  private final int[] acrossDates;
  private final int[] labelColumns;

  /** The fewest cells that a row may have: it must reach the last column of numbers. */
  private final int shortest;

  Scan(Columns columns, Decimal mark) {
    this.columns = columns;
    table = columns.table;
    timeline = new Timeline(columns);
    structure = new Structure(columns);
    quantities = new Quantities(mark);
    knownNumbers =
        Stream.of(mark, mark == Decimal.POINT ? Decimal.COMMA : Decimal.POINT)
            .map(Quantities::new)
            .toList();
    acrossDates = columns.across.map(timeline::add).orElse(new int[0]);
    labelColumns =
        IntStream.range(0, table.width())
            .filter(
                column ->
                    columns.role(column).separates()
                        || columns.split.contains(column)
                        || (column == 0 && columns.across.isPresent()))
            .toArray();
    List<Integer> numeric =
        table.columns(column -> table.holdsNumbers(column) && !table.names().get(column).isEmpty());
    shortest = 1 + numeric.stream().reduce(0, Math::max);
    for (int i = 0; i < columns.filters.size(); i++) {
      offered.add(new LinkedHashSet<>());
      met.add(new HashSet<>());
    }
    table.read(this::take);
  }

  private void take(long line, String[] row) {
    int filled = Table.filled(row);
    // With one column, a blank line may be a period whose number is missing; with more, it is
    // skipped.
    if (filled == 0 && table.width() > 1) {
      return;
    }
    String written = columns.date.isPresent() ? columns.date.get().of(row) : "";
    int date = written.isEmpty() ? Timeline.NO_DATE : timeline.add(written);
    if (isSummary(row, filled, date)) {
      summaries++;
      return;
    }
    checkShape(line, row, filled, date);
    if (date != Timeline.NO_DATE) {
      structure.add(date, row);
    } else if (columns.date.isPresent() && !Cells.isMissing(written)) {
      throw table.error(
          line,
          "%s is not a date in the format of those above it; correct or remove the row",
          Names.quote(written));
    }
    State state = state(line, row);
    if (state == State.ABSENT) {
      // Rows of other items still tell which decimal mark the column has.
      columns.quantity.ifPresent(column -> quantities.read(Cells.at(row, column), line));
    } else if (columns.date.isPresent() && date == Timeline.NO_DATE) {
      firstUndated = undated++ == 0 ? line : firstUndated;
    } else {
      sum(line, row, date, state);
    }
  }

  private boolean isSummary(String[] row, int filled, int date) {
    for (int column : labelColumns) {
      if (Cells.isSummary(Cells.at(row, column))) {
        return true;
      }
    }
    if (date != Timeline.NO_DATE) {
      return false;
    }
    boolean dated = columns.date.isPresent();
    String first = Cells.at(row, 0);
    // A note at the foot, or a row of units below the header.
    boolean note =
        (dated || columns.across.isPresent())
            && (filled == 1 || (dated && timeline.size() == 0))
            && Arrays.stream(row).noneMatch(Cells::isData);
    return note
        || Arrays.stream(row)
            .limit(dated ? filled : columns.across.isPresent() ? 0 : 1)
            .anyMatch(Cells::mentionsSummary)
        || (first.equals(table.names().get(0))
            && Arrays.stream(row).map(Cells::clean).toList().equals(table.names()));
  }

  /** A cell too many or too few shifts all those after it. */
  private void checkShape(long line, String[] row, int filled, int date) {
    boolean onlyDate = date != Timeline.NO_DATE && row.length == 1;
    if (table.rows.delimiter().isPresent()
        && (filled > table.width() || (row.length < shortest && !onlyDate))) {
      boolean comma = filled > table.width() && table.rows.delimiter().get() == ',';
      throw table.error(
          line,
          "the row has %s, but the header %s%s",
          Names.count(row.length, "cell"),
          table.width(),
          comma ? "; is there a decimal comma?" : "");
    }
  }

  /**
   * A row of another item counts as absent. A row of an unwanted day marks that day as left out.
   */
  private State state(long line, String[] row) {
    boolean other = false;
    boolean leftOut = false;
    for (int i = 0; i < columns.filters.size(); i++) {
      Columns.Filter filter = columns.filters.get(i);
      String cell = Cells.at(row, filter.column());
      String key = Cells.key(cell);
      note(offered.get(i), cell);
      if (filter.keys().contains(key)) {
        met.get(i).add(key);
      } else if (!filter.passes(key)) {
        boolean ofDay = columns.role(filter.column()) == Role.CALENDAR;
        leftOut |= ofDay;
        other |= !ofDay;
      }
    }
    return other ? State.ABSENT : leftOut || isFlagged(line, row) ? State.LEFT_OUT : State.SOLD;
  }

  private static void note(Set<String> values, String cell) {
    if (values.size() < Tally.MOST_VALUES && !cell.isEmpty()) {
      values.add(cell);
    }
  }

  private boolean isFlagged(long line, String[] row) {
    String flag = columns.skipIf.isEmpty() ? "" : Cells.at(row, columns.skipIf.get());
    String key = Cells.key(flag);
    if (!key.isEmpty() && !key.equals("0") && !key.equals("1")) {
      throw table.error(
          line,
          "%s must be 0, 1, true, false, yes, no or blank, not %s",
          table.quoted(columns.skipIf.orElseThrow()),
          Names.quote(flag));
    }
    return key.equals("1");
  }

  private Tally tally(long line, String[] row) {
    List<String> key = new ArrayList<>(columns.split.size());
    for (int column : columns.split) {
      key.add(Cells.key(Cells.at(row, column)));
    }
    Tally tally = tallies.get(key);
    if (tally == null) {
      if (tallies.size() == MAX_DEMANDS) {
        throw table.error(
            line,
            "more than %,d items or stores; pick fewer with %s",
            MAX_DEMANDS,
            columns.wording.of("where", "COLUMN=VALUE"));
      }
      List<String> labels = columns.split.stream().map(column -> Cells.at(row, column)).toList();
      tally = new Tally(labels, columns.unpicked.size());
      tallies.put(key, tally);
    }
    return tally;
  }

  private void sum(long line, String[] row, int date, State state) {
    Tally tally = tally(line, row);
    int at = date == Timeline.NO_DATE ? tally.size() : date;
    if (!columns.known.isEmpty()) {
      know(tally, at, line, row, state);
    }
    if (state == State.LEFT_OUT) {
      tally.leftOut++;
      if (columns.across.isEmpty()) {
        tally.mark(at, state);
      }
      return;
    }
    for (int i = 0; i < columns.unpicked.size(); i++) {
      note(tally.values.get(i), Cells.at(row, columns.unpicked.get(i)));
    }
    if (columns.across.isPresent()) {
      for (int i = 0; i < acrossDates.length; i++) {
        add(tally, acrossDates[i], line, row, columns.across.get().columns().get(i));
      }
    } else if (columns.quantity.isPresent()) {
      add(tally, at, line, row, columns.quantity.get());
    } else {
      tally.add(at, 1);
    }
  }

  /** A row whose demand is unknown may lack them too. */
  private void know(Tally tally, int date, long line, String[] row, State state) {
    double[] values = new double[columns.known.size()];
    for (int i = 0; i < values.length; i++) {
      int column = columns.known.get(i);
      String cell = Cells.at(row, column);
      values[i] = Double.NaN;
      for (Quantities numbers : knownNumbers) {
        values[i] = Double.isNaN(values[i]) ? numbers.read(Cells.key(cell), line) : values[i];
      }
      if (!(Math.abs(values[i]) < MAX_KNOWN)) {
        if (state == State.SOLD
            && columns.quantity.filter(units -> Cells.isMissing(Cells.at(row, units))).isEmpty()) {
          refuse(
              line,
              column,
              cell,
              "but a known column needs a number, or yes or no, beside every sale; fill its gaps");
        }
        return;
      }
    }
    tally.know(date, values);
  }

  private void add(Tally tally, int date, long line, String[] row, int column) {
    String cell = Cells.at(row, column);
    if (Cells.isMissing(cell)) {
      tally.firstBlank = tally.blank++ == 0 ? line : tally.firstBlank;
      tally.mark(date, State.BLANK);
      return;
    }
    // Accounting formats show 0 as a dash.
    double units = cell.equals("-") || cell.equals("\u2013") ? 0 : quantities.read(cell, line);
    if (!Double.isFinite(units)) {
      String why =
          Quantities.isNumber(cell) ? "does not fit the column's decimal mark" : "is not a number";
      refuse(line, column, cell, "which " + why);
      return;
    }
    if (units < 0 && columns.query.returns().isEmpty()) {
      refuse(
          line,
          column,
          cell,
          "but demand cannot be negative; %s leaves returns out, and %s sets them against the period's sales"
              .formatted(
                  columns.wording.of("returns", "drop"), columns.wording.of("returns", "net")));
    }
    tally.returns += units < 0 ? 1 : 0;
    if (units % 1 != 0 && tally.fraction.isEmpty()) {
      tally.fraction = table.quoted(column) + " is " + Names.quote(cell);
      tally.fractionLine = line;
    }
    tally.add(
        date, units < 0 && columns.query.returns().equals(Optional.of(Returns.DROP)) ? 0 : units);
    lastLabel = row[0];
    lastLine = line;
  }

  private void refuse(long line, int column, String cell, String why) {
    if (refusal.isEmpty()) {
      refusal =
          Optional.of(
              table.error(line, "%s is %s, %s", table.quoted(column), Names.quote(cell), why));
    }
  }
}
