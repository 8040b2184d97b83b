package echelon.internal.sales;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.sales.SalesQuery.Decimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads numbers under one decimal mark, and collects evidence on which mark the column really uses.
 */
final class Quantities {
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");

  final Decimal mark;

  /** Whether a cell was a number only under this mark, or only under the other. */
  private boolean forMark;

  private boolean forOther;

  /** The first cell that is a different number under each mark, such as 1,250. */
  private String doubtful = "";

  private long doubtfulLine;
  private boolean doubtfulIsGrouped;

  private long largestPlain;

  Quantities(Decimal mark) {
    this.mark = mark;
  }

  private static Pattern pattern(String mark, String separator) {
    // The pairs of digits are for Indian grouping, as in 1,23,456.
    String grouped =
        "[1-9]\\d{0,2}(?:[%1$s '\u2019]\\d{3})+|[1-9]\\d?(?:%1$s\\d\\d)+%1$s\\d{3}"
            .formatted(separator);
    return Pattern.compile(
        "(?:(?:\\d+|%1$s)(?:%2$s\\d*)?|%2$s\\d+)(?:[eE][-+]?\\d{1,3})?".formatted(grouped, mark));
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, Decimal.POINT)) || !Double.isNaN(parse(cell, Decimal.COMMA));
  }

  /** NaN for what is no number. A negative one may be written -2, 2- or (2). */
  private static double parse(String cell, Decimal mark) {
    if (cell.isEmpty() || cell.length() > 40) {
      return Double.NaN;
    }
    boolean bracketed = cell.startsWith("(") && cell.endsWith(")");
    boolean leading = bracketed || "-\u2212".indexOf(cell.charAt(0)) >= 0;
    boolean trailing = bracketed || (!leading && cell.endsWith("-"));
    String size =
        cell.substring(leading || cell.startsWith("+") ? 1 : 0, cell.length() - (trailing ? 1 : 0))
            .strip();
    boolean point = mark == Decimal.POINT;
    if (!(point ? WITH_POINT : WITH_COMMA).matcher(size).matches()) {
      return Double.NaN;
    }
    double value =
        Double.parseDouble(
            StringUtils.replaceChars(size, point ? ".,' \u2019" : ",.' \u2019", "."));
    return leading || trailing ? -value : value;
  }

  /** Logs repeat a few hundred spellings millions of times. */
  private final Map<String, Double> known = new HashMap<>();

  /** NaN for what is no number. */
  double read(String cell, long line) {
    Double value = known.get(cell);
    if (value == null) {
      value = weigh(cell, line);
      if (known.size() < 1 << 16) {
        known.put(cell, value);
      }
    }
    return value;
  }

  private double weigh(String cell, long line) {
    double value = parse(cell, mark);
    double other = parse(cell, other());
    forMark |= !Double.isNaN(value) && Double.isNaN(other);
    forOther |= Double.isNaN(value) && !Double.isNaN(other);
    if (StringUtils.isNumeric(cell)) {
      largestPlain = Math.max(largestPlain, (long) value);
    } else if (doubtful.isEmpty() && Math.abs(value - other) > 0) {
      doubtful = cell;
      doubtfulLine = line;
      doubtfulIsGrouped = Math.abs(value) > Math.abs(other);
    }
    return value;
  }

  private Decimal other() {
    return mark == Decimal.POINT ? Decimal.COMMA : Decimal.POINT;
  }

  /** The mark that the cells so far point to; empty if it matters and they do not decide it. */
  Optional<Decimal> settled() {
    if (forMark || forOther || doubtful.isEmpty()) {
      return Optional.of(forOther && !forMark ? other() : mark);
    }
    // If plain numbers reach the hundreds but never 1000, then 1,250 is a thousands separator.
    return Optional.of(doubtfulIsGrouped ? mark : other())
        .filter(any -> largestPlain >= 100 && largestPlain < 1000);
  }

  BadInputException unsettled(Table table, Wording wording) {
    return table.error(
        doubtfulLine,
        "%s may have a thousands separator or decimals; say which is the decimal mark, with %s or"
            + " %s",
        Names.quote(doubtful),
        wording.of("decimal", "point"),
        wording.of("decimal", "comma"));
  }
}
