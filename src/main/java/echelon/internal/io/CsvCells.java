package echelon.internal.io;

import echelon.core.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads one column of a table as whole numbers of units, refusing whatever could be misread. */
final class CsvCells {
  private static final int MAX_UNITS = 10_000;
  private static final Pattern WHOLE = Pattern.compile("\\+?([0-9]{1,18})(?:[.,](0*))?");
  private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}([.,' ][0-9]{3})+");
  private static final Pattern SUMMARY =
      Pattern.compile("(?iu)(grand |sub)?(totals?|sum|summe|gesamt|average|mean):?");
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
    List<String> remarks = new ArrayList<>();
    if (blank > 0) {
      remarks.add(blank + " with no number, the first on line " + firstBlank);
    }
    if (flagged > 0) {
      remarks.add(flagged + " flagged by " + Names.quote(table.names().get(flag.orElseThrow())));
    }
    return new CsvColumn(table.names().get(column), read, blank + flagged, remarks);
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
    } else if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
      firstBlank = blank++ == 0 ? line : firstBlank;
    } else {
      values.add(units(text));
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
              + (filled > table.width() && table.delimiter() == ','
                  ? "; is there a decimal comma?"
                  : ""));
    }
    String first = cell(row, 0);
    if (!first.isEmpty()
        && Character.isLetter(first.charAt(0))
        && SUMMARY.matcher(first).matches()) {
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
