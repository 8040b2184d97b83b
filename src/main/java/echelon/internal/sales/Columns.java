package echelon.internal.sales;

import echelon.internal.io.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What each column of a table is for. */
final class Columns {
  private static final Pattern AMOUNT =
      Pattern.compile("sales?|amount|value|total|kg|ventes|ventas|verk\\w+");

  final Table table;
  final Optional<DateColumn> date;
  final Optional<PeriodColumns> across;

  /** Empty if rows are counted, or periods run across. */
  final Optional<Integer> quantity;

  final Optional<Integer> skipIf;
  final List<Filter> filters = new ArrayList<>();

  /** Those whose values each get a demand of their own. */
  final List<Integer> split;

  /** Those that may tell items or stores apart, though the user has picked none. */
  final List<Integer> unpicked;

  final List<String> warnings = new ArrayList<>();

  private final List<Role> roles;
  private final Wording wording;

  /** A row passes if its cell has one of these {@link Cells#key}s. */
  record Filter(int column, List<String> typed, Set<String> keys) {
    boolean passes(String key) {
      return keys.contains(key) || keys.contains(SalesQuery.ALL);
    }
  }

  Columns(Table table, SalesQuery query, List<String> splitBy, Wording wording) {
    this.table = table;
    this.wording = wording;
    roles = table.names().stream().map(Role::of).toList();
    skipIf = query.skipIf().map(table::column);
    split = splitBy.stream().map(table::column).toList();
    query
        .where()
        .forEach(
            (name, values) ->
                filters.add(
                    new Filter(
                        table.column(name),
                        values,
                        values.stream()
                            .map(Cells::clean)
                            .map(Cells::key)
                            .collect(Collectors.toSet()))));
    List<DateColumn> dates = DateColumn.find(table, query);
    across =
        PeriodColumns.of(table.names())
            .filter(
                found -> query.column().isEmpty() && query.date().isEmpty() && !query.countRows())
            .filter(found -> dates.isEmpty() || found.numbered().isEmpty());
    date = dates.stream().findFirst().filter(any -> across.isEmpty());
    if (date.isPresent() && dates.size() > 1) {
      warnings.add(
          "the dates are those of %s; for others, give %s"
              .formatted(
                  table.quoted(date.get().columns().get(0)),
                  wording.of("date", table.names().get(dates.get(1).columns().get(0)))));
    }
    Set<Integer> used = new HashSet<>(picked().toList());
    skipIf.ifPresent(used::add);
    dates.forEach(one -> used.addAll(one.columns()));
    across.ifPresent(found -> used.addAll(found.columns()));
    quantity =
        query
            .column()
            .map(table::column)
            .or(
                () ->
                    query.countRows() || across.isPresent()
                        ? Optional.empty()
                        : Optional.of(guess(used)));
    quantity.ifPresent(used::add);
    unpicked =
        IntStream.range(0, table.width())
            .filter(column -> !used.contains(column) && mayTellApart(column))
            .boxed()
            .toList();
    warnOfChoices(query);
  }

  private void warnOfChoices(SalesQuery query) {
    if (query.countRows() && date.isEmpty()) {
      throw table.error(
          "rows can be counted only by date, and no dates were found; name them with "
              + wording.of("date", "COLUMN"));
    }
    if (query.column().isPresent()
        && date.isEmpty()
        && PeriodColumns.of(table.names()).isPresent()) {
      warnings.add(
          "periods seem to run across, yet the rows of one column were read; leave out the column");
    }
    quantity
        .filter(this::isIdentifier)
        .ifPresent(
            column ->
                warnings.add(table.quoted(column) + " looks like an identifier, and no quantity"));
    if (!table.otherSheets.isEmpty()) {
      warnings.add(
          "only the sheet %s was read; for another, give %s"
              .formatted(
                  Names.quote(table.sheet().orElseThrow()),
                  wording.of("sheet", table.otherSheets.get(0))));
    }
  }

  /** The columns in which the user has picked values. */
  Stream<Integer> picked() {
    return Stream.concat(filters.stream().map(Filter::column), split.stream());
  }

  Role role(int column) {
    return roles.get(column);
  }

  boolean has(Role role) {
    return roles.contains(role);
  }

  private boolean mayTellApart(int column) {
    return switch (role(column)) {
      case PRODUCT, STORE -> true;
      case UNKNOWN, IDENTIFIER ->
          (date.isPresent() || across.isPresent())
              && !table.mostly(
                  column, cell -> Dates.isWeekday(cell) || cell.matches("\\d\\d?:\\d\\d.*"));
      default -> false;
    };
  }

  private boolean isIdentifier(int column) {
    return role(column).separates()
        || role(column) == Role.IDENTIFIER
        || role(column) == Role.TRANSACTION;
  }

  /** Codes are padded with zeros, or long and all of one length; a row's number rises by 1. */
  private boolean holdsCodes(int column) {
    List<String> cells = table.sample(column).toList();
    return cells.stream().allMatch(cell -> StringUtils.isNumeric(cell) && cell.length() < 19)
        && (cells.stream().anyMatch(cell -> cell.length() > 2 && cell.startsWith("0"))
            || cells.stream()
                .allMatch(cell -> cell.length() > 6 && cell.length() == cells.get(0).length())
            || (cells.size() > 5
                && IntStream.range(1, cells.size())
                    .allMatch(
                        i ->
                            Long.parseLong(cells.get(i)) == Long.parseLong(cells.get(i - 1)) + 1)));
  }

  /** The one column whose name says quantity, or else the only one that could be. */
  private int guess(Set<Integer> used) {
    List<Integer> numbers =
        IntStream.range(0, table.width())
            .filter(column -> !used.contains(column) && table.holdsNumbers(column))
            .boxed()
            .toList();
    List<Integer> named = numbers.stream().filter(column -> role(column) == Role.QUANTITY).toList();
    List<Integer> possible =
        named.isEmpty() ? numbers.stream().filter(this::mayBeQuantity).toList() : named;
    if (possible.size() > 1 || (possible.size() == 1 && table.hasNumberAbove(possible.get(0)))) {
      throw table.error(
          "say which column holds the demand, with %s: %s"
              .formatted(
                  wording.of("column", "NAME"),
                  String.join(", ", table.shortNames(possible.stream().mapToInt(i -> i)))));
    }
    if (possible.isEmpty() && table.isEmpty()) {
      throw table.error("no rows follow the header");
    }
    if (possible.isEmpty()) {
      throw table.error(
          "no column is a quantity%s; if each row is one sale, give %s, or else say which column holds the demand with %s"
              .formatted(
                  numbers.isEmpty()
                      ? ""
                      : " (not "
                          + String.join(", ", table.shortNames(numbers.stream().mapToInt(i -> i)))
                          + ")",
                  wording.of("countRows", "true"),
                  wording.of("column", "NAME")));
    }
    return possible.get(0);
  }

  private boolean mayBeQuantity(int column) {
    boolean amount =
        Role.words(table.names().get(column)).stream().anyMatch(AMOUNT.asMatchPredicate());
    return switch (role(column)) {
      case UNKNOWN -> amount || !holdsCodes(column);
      case CALENDAR, TRANSACTION -> amount;
      default -> false;
    };
  }

  /** Whether nothing but the lack of another column says that the quantity is one. */
  boolean quantityIsUnnamed() {
    return quantity.filter(column -> role(column) != Role.QUANTITY).isPresent();
  }

  /** Whether other columns than the quantity hold numbers too. */
  boolean choseAmongSeveral() {
    return quantity.isPresent()
        && IntStream.range(0, table.width()).filter(table::holdsNumbers).count() > 1;
  }
}
