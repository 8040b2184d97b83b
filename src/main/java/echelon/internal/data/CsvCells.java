package echelon.internal.data;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** Reads one column of a table as whole numbers of units, refusing whatever could be misread. */
final class CsvCells {
  private static final int MAX_UNITS = 10_000;
  private static final Pattern WHOLE = Pattern.compile("\\+?([0-9]{1,18})(?:[.,](0*))?");
  private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}([.,' ][0-9]{3})+");
  private static final Pattern SUMMARY =
      Pattern.compile("(?iu)\\b((sub)?totals?|sum|summe|gesamt\\w*|average|mean)\\b");
  private static final Pattern DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d).*|(\\d\\d)\\.(\\d\\d)\\.(\\d{4}).*");
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null");
  private static final Set<String> UNSET = Set.of("", "0", "0.0", "0,0", "false", "no");
  private static final Set<String> SET = Set.of("1", "1.0", "1,0", "true", "yes");

  private final CsvTable table;
  private final int column;
  private final Optional<Integer> flag;
  private final IntStream.Builder values = IntStream.builder();
  private long line = 1;
  private int blank;
  private long firstBlank;
  private int flagged;

  // The first cell of the first and of the last day's row.
  private @Nullable String firstLabel;
  private String lastLabel = "";
  private long lastLine;

  CsvCells(CsvTable table, int column, Optional<Integer> flag) {
    this.table = table;
    this.column = column;
    this.flag = flag;
  }

  CsvColumn read() {
    try (CSVParser parser = table.parser()) {
      for (CSVRecord row : parser) {
        if (row.getRecordNumber() > table.headerRows()) {
          take(row);
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw table.error(line, "a quote is not closed, or text follows it");
    }
    int[] read = values.build().toArray();
    if (read.length == 0) {
      throw table.error(table.headerRows(), "the column " + name() + " has no numbers");
    }
    refuseSum(read);
    List<String> remarks = new ArrayList<>();
    if (blank > 0) {
      remarks.add(blank + " with no number, the first on line " + firstBlank);
    }
    if (flagged > 0) {
      remarks.add(flagged + " flagged by " + Names.quote(table.names().get(flag.orElseThrow())));
    }
    if (!date(lastLabel).isEmpty()
        && date(String.valueOf(firstLabel)).compareTo(date(lastLabel)) > 0) {
      ArrayUtils.reverse(read);
      remarks.add("the dates fall, so the rows were read from the last up");
    }
    return new CsvColumn(table.names().get(column), read, blank + flagged, remarks);
  }

  /** Year first; empty if the text starts with no date whose order is certain. */
  private static String date(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return "";
    }
    return date.group(1) != null
        ? date.group(1)
        : date.group(4) + "-" + date.group(3) + "-" + date.group(2);
  }

  private void refuseSum(int[] days) {
    long busyDays = Arrays.stream(days).filter(units -> units > 0).count();
    if (busyDays > (lastLabel.isEmpty() ? 2 : 5)
        && Arrays.stream(days).asLongStream().sum() == 2L * days[days.length - 1]) {
      throw table.error(
          lastLine, name() + " is the sum of the rows above, so this is no day; remove the row");
    }
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  private String name() {
    return Names.quote(table.names().get(column));
  }

  private static String cell(CSVRecord row, int index) {
    return index < row.size() ? CsvTable.clean(row.get(index)) : "";
  }

  private void take(CSVRecord row) {
    int filled = row.size();
    while (filled > 0 && cell(row, filled - 1).isEmpty()) {
      filled--;
    }
    // With one column, a blank line may be a day whose number is missing; with more, it is no row.
    if (filled == 0 && table.width() > 1) {
      return;
    }
    checkShape(row, filled);
    String text = cell(row, column);
    if (flag.isPresent() && isSet(cell(row, flag.get()))) {
      flagged++;
    } else if (isMissing(text)) {
      firstBlank = blank++ == 0 ? line : firstBlank;
    } else {
      values.add(units(text));
      lastLabel = cell(row, 0);
      firstLabel = firstLabel == null ? lastLabel : firstLabel;
      lastLine = line;
    }
  }

  private void checkShape(CSVRecord row, int filled) {
    // A cell too many or too few shifts all those after it.
    if (filled > table.width()
        || (row.size() < table.width() && !table.names().get(row.size()).isEmpty())) {
      throw table.error(
          line,
          "the row has "
              + row.size()
              + " cells, but the header "
              + table.width()
              + (filled > table.width() && table.delimiter == ','
                  ? "; is there a decimal comma?"
                  : ""));
    }
    String first = cell(row, 0);
    if (first.chars().anyMatch(Character::isLetter) && SUMMARY.matcher(first).find()) {
      throw table.error(
          line, Names.quote(first) + " looks like a summary, not a day; remove the row");
    }
  }

  private boolean isSet(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (!SET.contains(lower) && !UNSET.contains(lower)) {
      throw table.error(
          line,
          "a skipIf cell must be 0, 1, true, false, yes, no or blank, not " + Names.quote(text));
    }
    return SET.contains(lower);
  }

  private int units(String text) {
    if (GROUPED.matcher(text).matches()) {
      throw refusal(
          text, "which may have a thousands separator or decimals; write plain whole numbers");
    }
    Matcher whole = WHOLE.matcher(text);
    if (!whole.matches()) {
      if (text.matches("[-\u2212(]\\s*[0-9.,]+\\)?")) {
        throw refusal(text, "but demand cannot be negative");
      }
      throw refusal(
          text,
          text.matches("\\+?[0-9]*[.,][0-9]+")
              ? "but demand must be whole units; round it, or count in smaller ones"
              : "which is no whole number");
    }
    long units = Long.parseLong(whole.group(1));
    if (units > MAX_UNITS) {
      throw refusal(text, "above the limit of " + MAX_UNITS + "; count in larger units");
    }
    return (int) units;
  }

  private BadInputException refusal(String text, String why) {
    return table.error(line, name() + " is " + Names.quote(text) + ", " + why);
  }
}
