package echelon.internal.sales;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Cleans and classifies the text of a cell, whatever its column. */
final class Cells {
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null");
  private static final Set<String> TRUE = Set.of("true", "yes", "wahr", "vrai", "verdadero");
  private static final Set<String> FALSE = Set.of("false", "no", "falsch", "faux", "falso");
  private static final Pattern SUMMARY =
      Pattern.compile("(?iu)\\b((grand )?(sub)?totals?|sum|summe|gesamt\\w*|average|mean)\\b");

  private static final Set<String> STARTS = Set.of("tot", "sub", "sum", "gra", "ges");

  private Cells() {}

  /** A row's cell without the spaces around it; empty beyond the row's end. */
  static String at(String[] row, int column) {
    return column < row.length ? clean(row[column]) : "";
  }

  static String clean(String cell) {
    String text = cell.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    // Exports write ="007" to keep a spreadsheet from changing a code.
    return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
        ? text.substring(2, text.length() - 1)
        : text;
  }

  /** Whether it is a number or a date. */
  static boolean isData(String cell) {
    return Quantities.isNumber(clean(cell)) || Dates.isDate(clean(cell));
  }

  static boolean isMissing(String cell) {
    return cell.length() < 5 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /**
   * A key that is equal for all spellings of a name or a value, such as "Jam" and "jam", or 1, 1.0
   * and true.
   */
  static String key(String cell) {
    String key = cell.toLowerCase(Locale.ROOT);
    if (!StringUtils.isAsciiPrintable(key) || key.contains("  ")) {
      key = StringUtils.normalizeSpace(Normalizer.normalize(key, Normalizer.Form.NFC));
    }
    if (key.endsWith(".0") || key.endsWith(",0")) {
      return key.substring(0, key.length() - 2);
    }
    return TRUE.contains(key) ? "1" : FALSE.contains(key) ? "0" : key;
  }

  /** Such as "May total". */
  static boolean mentionsSummary(String cell) {
    return cell.length() > 2 && SUMMARY.matcher(cell).find();
  }

  /** Such as "Total", but not a product that is called "Total Care". */
  static boolean isSummary(String cell) {
    // This runs on every row, so the cheap tests come before the pattern.
    return cell.length() > 2
        && STARTS.contains(cell.substring(0, 3).toLowerCase(Locale.ROOT))
        && SUMMARY.matcher(cell).matches();
  }
}
