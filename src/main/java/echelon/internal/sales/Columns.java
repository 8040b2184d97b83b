package echelon.internal.sales;

import echelon.internal.io.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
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
  final SalesQuery query;
  final Wording wording;
  final Optional<DateColumn> date;
  final Optional<PeriodColumns> across;

  /** Empty if rows are counted, or periods run across. */
  final Optional<Integer> quantity;

  final Optional<Integer> skipIf;
  final List<Integer> known;
  final List<Filter> filters = new ArrayList<>();

  /** The columns in which each value gets a demand of its own. */
  final List<Integer> split;

  /** The columns that may tell items or stores apart, and in which the user has picked no value. */
  final List<Integer> unpicked;

  final List<String> warnings = new ArrayList<>();

  private final List<Role> roles;

  /** A row passes if its cell has one of these {@link Cells#key}s. */
  record Filter(int column, List<String> typed, Set<String> keys) {
    Filter(int column, List<String> typed) {
      this(
          column,
          typed,
          typed.stream().map(Cells::clean).map(Cells::key).collect(Collectors.toSet()));
    }

    boolean passes(String key) {
      return keys.contains(key) || keys.contains(SalesQuery.ALL);
    }
  }

  Columns(Table table, SalesQuery query, List<String> splitBy, Wording wording) {
    this.table = table;
    this.query = query;
    this.wording = wording;
    roles = table.names().stream().map(Role::of).toList();
    skipIf = query.skipIf().map(table::column);
    known = query.known().stream().map(table::column).toList();
    split = splitBy.stream().map(table::column).toList();
    query.where().forEach((name, values) -> filters.add(new Filter(table.column(name), values)));
    List<DateColumn> dates = DateColumn.find(table, query);
    boolean mayBeWide = query.column().isEmpty() && query.date().isEmpty() && !query.countRows();
    across =
        PeriodColumns.of(table.names())
            .filter(found -> mayBeWide && (dates.isEmpty() || found.numbered().isEmpty()));
    date = dates.stream().findFirst().filter(any -> across.isEmpty());
    if (date.isPresent() && dates.size() > 1) {
      warnings.add(
          "the dates were read from %s; for another column, give %s"
              .formatted(
                  table.quoted(date.get().columns().get(0)),
                  wording.of("date", table.names().get(dates.get(1).columns().get(0)))));
    }
    Set<Integer> used = new HashSet<>(picked().toList());
    skipIf.ifPresent(used::add);
    used.addAll(known);
    dates.forEach(one -> used.addAll(one.columns()));
    across.ifPresent(found -> used.addAll(found.columns()));
    boolean guessed = query.column().isEmpty() && !query.countRows() && across.isEmpty();
    quantity = guessed ? Optional.of(guess(used)) : query.column().map(table::column);
    quantity.ifPresent(used::add);
    unpicked = table.columns(column -> !used.contains(column) && mayTellApart(column));
    warnOfChoices();
  }

  private void warnOfChoices() {
    if (!known.isEmpty() && across.isPresent()) {
      throw table.error("known columns need a row for each date, but the dates run across");
    }
    if (quantity.filter(known::contains).isPresent()) {
      throw table.error(
          "%s is the demand, and so cannot be a known column", table.quoted(quantity.get()));
    }
    if (query.countRows() && date.isEmpty()) {
      throw table.error(
          "rows can be counted only by date, and no dates were found; name them with %s",
          wording.of("date", "COLUMN"));
    }
    if (query.column().isPresent()
        && date.isEmpty()
        && PeriodColumns.of(table.names()).isPresent()) {
      warnings.add(
          "the file seems to have a column for each period, but only one column was read; name no"
              + " column to read them all");
    }
    if (quantity.filter(this::isIdentifier).isPresent()) {
      warnings.add(table.quoted(quantity.get()) + " looks like an identifier, not a quantity");
    }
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
    if (!cells.stream().allMatch(cell -> StringUtils.isNumeric(cell) && cell.length() < 19)) {
      return false;
    }
    IntPredicate rises = i -> Long.parseLong(cells.get(i)) == Long.parseLong(cells.get(i - 1)) + 1;
    return cells.stream().anyMatch(cell -> cell.length() > 2 && cell.startsWith("0"))
        || cells.stream()
            .allMatch(cell -> cell.length() > 6 && cell.length() == cells.get(0).length())
        || (cells.size() > 5 && IntStream.range(1, cells.size()).allMatch(rises));
  }

  /** The one column whose name says quantity, or else the only one that could be. */
  private int guess(Set<Integer> used) {
    List<Integer> numbers =
        table.columns(column -> !used.contains(column) && table.holdsNumbers(column));
    List<Integer> named = numbers.stream().filter(column -> role(column) == Role.QUANTITY).toList();
    List<Integer> possible =
        named.isEmpty() ? numbers.stream().filter(this::mayBeQuantity).toList() : named;
    if (possible.size() > 1 || (possible.size() == 1 && table.hasNumberAbove(possible.get(0)))) {
      throw table.error(
          "say which column holds the demand, with %s: %s",
          wording.of("column", "NAME"), String.join(", ", table.shortNames(possible)));
    }
    if (possible.isEmpty() && table.isEmpty()) {
      throw table.error("no rows follow the header");
    }
    if (possible.isEmpty()) {
      throw table.error(
          "no column is a quantity%s; if each row is one sale, give %s, or else say which column"
              + " holds the demand with %s",
          numbers.isEmpty() ? "" : " (not " + String.join(", ", table.shortNames(numbers)) + ")",
          wording.of("countRows", "true"),
          wording.of("column", "NAME"));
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

  /** Whether the quantity's column was chosen by elimination, not by its name. */
  boolean quantityIsUnnamed() {
    return quantity.filter(column -> role(column) != Role.QUANTITY).isPresent();
  }

  /** Whether other columns than the quantity hold numbers too. */
  boolean choseAmongSeveral() {
    return quantity.isPresent() && table.columns(table::holdsNumbers).size() > 1;
  }
}
