package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.sales.Period;
import echelon.internal.sales.SalesQuery;
import echelon.internal.sales.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code init} reads a sales file. Each option is a field of the scenario's demand too. */
final class SalesOptions {
  /** Messages name the options. */
  static final Wording WORDING =
      (field, value) ->
          "--"
              + field.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT)
              + (field.equals("countRows") ? "" : " " + quoted(value));

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The column of quantities, if several could be.")
  @Nullable String column;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Take only such rows, as in item=jam; item=* sums all items. Repeatable.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--skip-if",
      paramLabel = "NAME",
      description = "A column that is 1 on days to leave out, such as closed ones.")
  @Nullable String skipIf;

  @Option(
      names = "--missing",
      paramLabel = "zero|skip",
      description = "How to treat an absent date (default: zero in a transaction log, else skip).")
  SalesQuery.@Nullable Missing missing;

  @Option(
      names = "--returns",
      paramLabel = "drop|net",
      description = "Leave negative quantities out, or set them against the period's sales.")
  SalesQuery.@Nullable Returns returns;

  @Option(
      names = "--unit",
      paramLabel = "SIZE",
      description = "How much one unit is, such as 0.25 for kilos or 100 for large volumes.")
  @Nullable Double unit;

  @Option(names = "--count-rows", description = "Each row is one unit sold.")
  boolean countRows;

  @Option(
      names = "--period",
      paramLabel = "PERIOD",
      description =
          "Sum by day, week, month, quarter or year (default: the interval between the dates).")
  @Nullable Period period;

  @Option(
      names = "--date",
      paramLabel = "NAME",
      description = "The column of dates, or of period numbers.")
  @Nullable String date;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "How to read a date such as 01/02/24.")
  SalesQuery.@Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where 1,250 could be read in two ways.")
  SalesQuery.@Nullable Decimal decimal;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook (default: the first with sales).")
  @Nullable String sheet;

  @Option(
      names = "--known",
      paramLabel = "NAME",
      description =
          "A column that the firm knows ahead, such as a promotion or a price. Repeatable.")
  List<String> known = new ArrayList<>();

  /** As a shell needs it. */
  static String quoted(String value) {
    return value.matches("[\\p{L}\\p{N}_=./:\\\\-]+") ? value : Names.quote(value);
  }

  SalesQuery query() {
    Map<String, List<String>> picked = new LinkedHashMap<>();
    for (String pair : where) {
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw new BadInputException(
            "--where " + Names.quote(pair) + ": expected COLUMN=VALUE, as in item=jam");
      }
      String name = pair.substring(0, equals).strip();
      picked
          .computeIfAbsent(
              Names.match(name, picked.keySet()).orElse(name), any -> new ArrayList<>())
          .add(pair.substring(equals + 1));
    }
    if (unit != null && !(unit >= 1e-9 && unit <= 1e12)) {
      throw new BadInputException("--unit must be a size above 0, not " + unit);
    }
    if (countRows && column != null) {
      throw new BadInputException("--count-rows does not go with --column");
    }
    return new SalesQuery(
        Optional.ofNullable(column),
        Optional.ofNullable(skipIf),
        picked,
        Optional.ofNullable(missing),
        Optional.ofNullable(returns),
        Optional.ofNullable(unit),
        countRows,
        Optional.ofNullable(period),
        Optional.ofNullable(date),
        Optional.ofNullable(dateOrder),
        Optional.ofNullable(decimal),
        Optional.ofNullable(sheet),
        known);
  }
}
