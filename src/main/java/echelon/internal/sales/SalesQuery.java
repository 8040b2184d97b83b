package echelon.internal.sales;

import echelon.internal.json.OneOrMore;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which sales to take from a file, and how. docs/sales-files.md explains each field.
 *
 * @param where for some columns, the values that a row may have there
 * @param known columns of numbers that go with the sales, such as a price
 * @param period what to sum the sales by; by default, the interval between the file's dates
 */
public record SalesQuery(
    @Default("null") Optional<String> column,
    @Default("null") Optional<String> skipIf,
    @Default("{}") Map<String, List<String>> where,
    @Default("null") Optional<Missing> missing,
    @Default("null") Optional<Returns> returns,
    @Default("null") @Range(min = 1e-9, max = 1e12) Optional<Double> unit,
    @Default("false") boolean countRows,
    @Default("null") Optional<Period> period,
    @Default("null") Optional<String> date,
    @Default("null") Optional<DateOrder> dateOrder,
    @Default("null") Optional<Decimal> decimal,
    @Default("null") Optional<String> sheet,
    @Default("[]") @OneOrMore List<String> known) {
  /** As a value in {@code where}, it sums over all values. */
  public static final String ALL = "*";

  /** How to treat a period without a figure. */
  public enum Missing {
    ZERO,
    SKIP
  }

  /** What becomes of negative quantities. */
  public enum Returns {
    DROP,
    NET
  }

  /** The order of day, month and year. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** The decimal mark. */
  public enum Decimal {
    POINT,
    COMMA
  }

  public SalesQuery {
    if (countRows && column.isPresent()) {
      throw new InvalidFieldException("countRows", "does not go with a column of quantities");
    }
    if (where.containsValue(List.of())) {
      throw new InvalidFieldException("where", "needs a value for each column");
    }
  }

  /** With this value, and no other, in one column of {@code where}. */
  public SalesQuery picking(String name, String value) {
    Map<String, List<String>> picked = new LinkedHashMap<>(where);
    picked.keySet().removeIf(name::equalsIgnoreCase);
    picked.put(name, List.of(value));
    return with(column, picked);
  }

  public SalesQuery with(Optional<String> quantity, Map<String, List<String>> picked) {
    return new SalesQuery(
        quantity, skipIf, picked, missing, returns, unit, countRows, period, date, dateOrder,
        decimal, sheet, known);
  }
}
