package echelon.internal.sales;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Where a row's date is: in one column, or in several such as year, month and day.
 *
 * @param between the separator that joins several cells into one date
 * @param bare whether a bare number is a date here
 */
record DateColumn(List<Integer> columns, String between, boolean bare) {
  private static final Pattern NAMED =
      Pattern.compile("\\w*date|dt|ds|datum|fecha|datetime|timestamp|time|day|week|month|period");

  /** The date without its time. */
  String of(String[] row) {
    if (columns.size() > 1) {
      String joined =
          columns.stream()
              .map(column -> Cells.at(row, column))
              .collect(Collectors.joining(between));
      return joined.replace(between, "").isEmpty() ? "" : joined;
    }
    return day(Cells.at(row, columns.get(0)));
  }

  private String day(String cell) {
    return Dates.withoutTime(bare ? Dates.wholeSerial(cell) : cell);
  }

  /** The date column that the user names, or else all candidates, the likeliest first. */
  static List<DateColumn> find(Table table, SalesQuery query) {
    if (query.date().isPresent()) {
      return List.of(new DateColumn(List.of(table.column(query.date().get())), "", true));
    }
    List<DateColumn> found = new ArrayList<>();
    Optional<Integer> quantity = query.column().map(table::column);
    for (int column = 0; column < table.width(); column++) {
      String name = table.names().get(column);
      DateColumn one =
          new DateColumn(List.of(column), "", isNamed(name) || isCompact(table, column));
      if (!quantity.equals(Optional.of(column))
          && !Role.of(name).separates()
          && one.period(table).isPresent()) {
        found.add(one);
      }
    }
    found.sort(
        Comparator.<DateColumn, Period>comparing(one -> one.period(table).orElseThrow())
            .thenComparing(one -> !table.names().get(one.columns.get(0)).equalsIgnoreCase("date")));
    Optional<Period> finest = found.stream().findFirst().flatMap(one -> one.period(table));
    found.removeIf(one -> !one.period(table).equals(finest));
    if (finest.equals(Optional.of(Period.DAY))) {
      return found;
    }
    Optional<Integer> month =
        finest.filter(Period.MONTH::equals).map(any -> found.get(0).columns.get(0));
    return inParts(table, month).map(List::of).orElse(found);
  }

  private static boolean isNamed(String name) {
    Role role = Role.of(name);
    return (role == Role.CALENDAR || role == Role.DETAIL)
        && Role.words(name).stream().anyMatch(NAMED.asMatchPredicate());
  }

  private static boolean isCompact(Table table, int column) {
    return Role.of(table.names().get(column)) == Role.UNKNOWN
        && table.mostly(column, cell -> cell.matches("(19|20)\\d{6}"));
  }

  /** The period that its dates name, such as a month, if most of its first cells are dates. */
  private Optional<Period> period(Table table) {
    int column = columns.get(0);
    Function<String, Optional<Period>> read =
        cell ->
            Dates.read(day(cell), bare).map(Dates.Readings::period).filter(to -> to != Period.YEAR);
    List<String> first = table.sample(column).distinct().limit(2).toList();
    // "Jan-01" and "Jan-02" are days without a year, not the Januaries of 2001 and 2002.
    boolean yearless =
        first.size() == 2
            && first.stream()
                .allMatch(cell -> cell.matches("\\p{L}+\\W+\\d\\d?|\\d\\d?\\W+\\p{L}+\\.?"))
            && first.stream().map(cell -> cell.replaceAll("\\d", "")).distinct().count() == 1;
    return !yearless && table.mostly(column, cell -> read.apply(cell).isPresent())
        ? table.sample(column).flatMap(cell -> read.apply(cell).stream()).findFirst()
        : Optional.empty();
  }

  private static Optional<DateColumn> inParts(Table table, Optional<Integer> yearAndMonth) {
    Optional<Integer> day = part(table, "day|dom|dayofmonth|tag|jour|dia");
    if (yearAndMonth.isPresent()) {
      return day.map(column -> new DateColumn(List.of(yearAndMonth.get(), column), "-", false));
    }
    Optional<Integer> month = part(table, "month|monat|mois|mes");
    Optional<Integer> week = part(table, "week|wk|kw|woche|weekofyear");
    Optional<Integer> year = part(table, "year|yr|jahr|annee|ano");
    if (month.isPresent() && (day.isPresent() || week.isEmpty())) {
      List<Integer> parts = Stream.of(year, month, day).flatMap(Optional::stream).toList();
      return year.map(any -> new DateColumn(parts, "-", false));
    }
    Optional<Integer> second = week.or(() -> part(table, "quarter|quartal"));
    String between = week.isPresent() ? "-W" : "-Q";
    return year.flatMap(
        first -> second.map(next -> new DateColumn(List.of(first, next), between, false)));
  }

  private static Optional<Integer> part(Table table, String names) {
    Predicate<String> fits = cell -> StringUtils.isNumeric(cell) || Dates.month(cell).isPresent();
    IntPredicate named =
        column -> String.join("", Role.words(table.names().get(column))).matches(names);
    return table.columns(named.and(column -> table.mostly(column, fits))).stream().findFirst();
  }
}
