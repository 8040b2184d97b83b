package echelon.internal.sales;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.sales.SalesQuery.Decimal;
import echelon.internal.sales.SalesQuery.Missing;
import echelon.internal.sales.Tally.State;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.nd4j.shade.guava.collect.Comparators;

/**
 * A sales file, read once. It holds one demand, or one for each set of values in the columns that
 * split it. docs/sales-files.md says what is understood; whatever could be misread is refused.
 */
public final class SalesFile {

  private static final String NO_NUMBERS = "no row that is picked has a number";
  private static final Comparator<String> ORDER =
      Comparator.comparing(key -> StringUtils.isNumeric(key) ? StringUtils.leftPad(key, 30) : key);

  private final SalesQuery query;
  private final Wording wording;
  private final Table table;
  private final Columns columns;
  private final Scan scan;
  private final Optional<Timeline.Resolved> dates;
  private final List<String> warnings;

  public SalesFile(Path file, SalesQuery query, List<String> splitBy, Wording wording) {
    this.query = query;
    this.wording = wording;
    table = Table.find(file, query);
    columns = new Columns(table, query, splitBy, wording);
    scan = scan();
    warnings = new ArrayList<>(columns.warnings);
    requireRows();
    dates =
        columns.date.isEmpty() && columns.across.isEmpty()
            ? Optional.empty()
            : Optional.of(scan.timeline.resolve(warnings));
  }

  /**
   * The first rows suggest the decimal mark. If later rows contradict them, the file is read again.
   */
  private Scan scan() {
    Quantities sample = new Quantities(Decimal.POINT);
    columns.quantity.ifPresent(
        column -> table.sample(column).forEach(cell -> sample.read(cell, 0)));
    Scan first = new Scan(columns, query.decimal().or(sample::settled).orElse(Decimal.POINT));
    Optional<Decimal> settled = query.decimal().or(first.quantities::settled);
    Decimal mark = settled.orElseThrow(() -> first.quantities.unsettled(table, wording));
    return mark == first.quantities.mark ? first : new Scan(columns, mark);
  }

  private void requireRows() {
    for (int i = 0; i < columns.filters.size(); i++) {
      Columns.Filter filter = columns.filters.get(i);
      for (String value : filter.typed()) {
        if (!value.equals(SalesQuery.ALL)
            && !scan.met.get(i).contains(Cells.key(Cells.clean(value)))) {
          throw noSuchValue(filter.column(), value, scan.offered.get(i));
        }
      }
    }
    // Ask which item is meant first: the other faults may be in rows of other items.
    scan.tallies.values().forEach(new Pooling(columns, scan.structure)::check);
    if (scan.refusal.isPresent()) {
      throw scan.refusal.get();
    }
    long rows = scan.tallies.values().stream().mapToLong(tally -> tally.rows).sum();
    if (scan.undated > Math.max(1, rows / 100)) {
      throw table.error(
          scan.firstUndated,
          "this row and %s more have no date; fill the dates in",
          scan.undated - 1);
    }
    if (rows == 0 && (columns.picked().findAny().isPresent() || columns.skipIf.isPresent())) {
      throw table.error(NO_NUMBERS);
    }
    if (rows == 0) {
      throw table.error(
          "the %s has no numbers",
          columns.quantity.map(column -> "column " + table.quoted(column)).orElse("table"));
    }
    if (scan.undated > 0) {
      warnings.add(
          "%s without a date, such as a total, left out; the first is on line %s"
              .formatted(Names.count(scan.undated, "row"), scan.firstUndated));
    }
  }

  private BadInputException noSuchValue(int column, String value, Collection<String> known) {
    String hint;
    if (known.isEmpty()) {
      hint = "the column is empty";
    } else if (Names.nearMiss(value, known).isPresent() || known.size() <= 12) {
      hint = Names.hint(value, known.stream().map(StringUtils::normalizeSpace).toList());
    } else {
      hint = "its values are like " + Names.quote(known.iterator().next());
    }
    return table.error("no row has %s in %s; %s", Names.quote(value), table.quoted(column), hint);
  }

  /** Refuses a file whose rows are only in order. */
  public void requireDates() {
    if (dates.isEmpty()) {
      throw table.error(
          "a history needs dates, and none were found; name a column of dates with %s, or one of"
              + " numbered weeks with that and %s",
          wording.of("date", "COLUMN"), wording.of("period", "week"));
    }
  }

  /** The name of the column of quantities, if there is one. */
  public Optional<String> column() {
    return columns.quantity.map(table.names()::get);
  }

  /** The values in one of the columns that split the file, in the order of names and numbers. */
  public List<String> values(int split) {
    Map<String, String> labels = new TreeMap<>(ORDER);
    scan.tallies.forEach(
        (key, tally) -> labels.putIfAbsent(key.get(split), tally.labels.get(split)));
    return List.copyOf(labels.values());
  }

  /**
   * The values, in all columns that split the file, of each demand that has sales and starts with
   * these.
   */
  public List<List<String>> combinations(List<String> first) {
    List<String> keys = keys(first);
    List<List<String>> found =
        scan.tallies.entrySet().stream()
            .filter(
                one -> one.getValue().rows > 0 && one.getKey().subList(0, keys.size()).equals(keys))
            .sorted(Map.Entry.comparingByKey(Comparators.lexicographical(ORDER)))
            .map(one -> one.getValue().labels)
            .toList();
    if (found.isEmpty()) {
      requireKnown(first);
      throw table.error(NO_NUMBERS);
    }
    return found;
  }

  /** Equal for all spellings of some values. */
  public static List<String> keys(List<String> values) {
    return values.stream().map(Cells::clean).map(Cells::key).toList();
  }

  private void requireKnown(List<String> values) {
    for (int i = 0; i < values.size(); i++) {
      if (!keys(values(i)).contains(keys(values).get(i))) {
        throw noSuchValue(columns.split.get(i), values.get(i), values(i));
      }
    }
  }

  /** The demand with these values in the columns that split the file. */
  public Sales sales(List<String> values) {
    Tally tally = scan.tallies.get(keys(values));
    if (tally == null) {
      requireKnown(values);
      tally = new Tally(values, columns.unpicked.size());
    }
    List<String> doubts = new ArrayList<>(warnings);
    doubts.addAll(new Pooling(columns, scan.structure).check(tally));
    return dates.isPresent() ? dated(tally, dates.get(), doubts) : inOrder(tally, doubts);
  }

  private Sales dated(Tally tally, Timeline.Resolved timeline, List<String> doubts) {
    boolean log = scan.structure.isLog();
    Resampling periods = new Resampling(columns, timeline, tally, log);
    if (periods.sums.isEmpty()) {
      throw table.error("the rows that are picked cover no whole %s", periods.period.noun());
    }
    doubts.addAll(periods.warnings);
    if (tally.repeats > 0 && !log && columns.filters.isEmpty() && columns.across.isEmpty()) {
      doubts.add(
          "most dates have one row, but %s fell on a date that had one, and were summed; are they duplicates?"
              .formatted(Names.count(tally.repeats, "row")));
    }
    if (log && query.column().isEmpty() && columns.quantityIsUnnamed()) {
      doubts.add(
          "%s was taken for the quantity; if that is wrong, give %s or %s"
              .formatted(
                  table.quoted(columns.quantity.orElseThrow()),
                  wording.of("countRows", "true"),
                  wording.of("column", "NAME")));
    }
    List<String> remarks = remarks(tally);
    remarks.addAll(periods.remarks);
    double[] sums = periods.sums.values().stream().mapToDouble(sum -> sum).toArray();
    int[] units = new Units(columns).count(sums, tally, periods.period, remarks, doubts);
    long rows = tally.rows;
    long summed =
        periods.period == timeline.step() ? tally.repeats : Math.max(0, rows - units.length);
    if (columns.across.isPresent()) {
      rows = (tally.rows + tally.blank) / columns.across.get().columns().size();
      summed = Math.max(0, rows - 1);
    }
    return new Sales(
        units,
        periods.sums.keySet().stream().mapToInt(number -> number).toArray(),
        periods.period,
        periods.from(),
        periods.to(),
        rows,
        summed,
        skipped(tally),
        remarks,
        doubts,
        periods.known);
  }

  /** Without dates, each row is a period. */
  private Sales inOrder(Tally tally, List<String> doubts) {
    boolean zero = query.missing().equals(Optional.of(Missing.ZERO));
    Set<State> kept = zero ? Set.of(State.SOLD, State.BLANK) : Set.of(State.SOLD);
    double[] sums =
        IntStream.range(0, tally.size())
            .filter(row -> kept.contains(tally.state(row)))
            .mapToDouble(tally::sum)
            .toArray();
    if (sums.length == 0) {
      throw table.error(NO_NUMBERS);
    }
    if (Arrays.stream(sums).filter(units -> units > 0).count() > (scan.lastLabel.isBlank() ? 2 : 5)
        && Arrays.stream(sums).sum() == 2 * sums[sums.length - 1]
        && columns.split.isEmpty()) {
      throw table.error(
          scan.lastLine,
          "%s is the sum of the rows above, so this row is a total; remove the row",
          table.quoted(columns.quantity.orElseThrow()));
    }
    if (query.period().isEmpty()) {
      doubts.add(
          "no dates were found, so each row was taken for a day, oldest first; name a column of dates with %s, or say what a row is with %s"
              .formatted(wording.of("date", "COLUMN"), wording.of("period", "day")));
    }
    List<String> remarks = remarks(tally);
    Period period = query.period().orElse(Period.DAY);
    int[] units = new Units(columns).count(sums, tally, period, remarks, doubts);
    return new Sales(
        units,
        new int[0],
        period,
        "",
        "",
        tally.rows,
        0,
        skipped(tally),
        remarks,
        doubts,
        new TreeMap<>());
  }

  private long skipped(Tally tally) {
    return (columns.across.isPresent() ? 0 : tally.blank)
        + tally.leftOut
        + scan.summaries
        + scan.undated;
  }

  private List<String> remarks(Tally tally) {
    List<String> remarks = new ArrayList<>();
    if (query.column().isEmpty() && columns.choseAmongSeveral()) {
      remarks.add("the quantity is " + table.quoted(columns.quantity.orElseThrow()));
    }
    if (tally.blank > 0) {
      remarks.add(tally.blank + " with no number, the first on line " + tally.firstBlank);
    }
    if (tally.leftOut > 0) {
      Optional<String> flagged = columns.skipIf.map(flag -> " flagged by " + table.quoted(flag));
      remarks.add(tally.leftOut + flagged.orElse(" on days that were not picked"));
    }
    if (scan.summaries > 0) {
      remarks.add(scan.summaries + " with a total, a header or a note");
    }
    if (tally.returns > 0) {
      boolean dropped = query.returns().orElseThrow() == SalesQuery.Returns.DROP;
      remarks.add(
          Names.count(tally.returns, "return") + (dropped ? " dropped" : " set against sales"));
    }
    return remarks;
  }
}
