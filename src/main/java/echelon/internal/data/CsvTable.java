package echelon.internal.data;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;

/** Finds a table's delimiter and its header, which may stand below a title. */
final class CsvTable {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int SAMPLE_CHARS = 1 << 18;
  private static final int SAMPLE_ROWS = 200;
  private static final int MAX_TITLE_ROWS = 30;
  private static final Pattern NUMERIC = Pattern.compile("[-+]?[0-9][0-9.,]*");

  private final String file;
  private final String text;
  final char delimiter;
  private final List<List<String>> sample;
  private final int header;

  private CsvTable(
      String file, String text, char delimiter, List<List<String>> sample, int header) {
    this.file = file;
    this.text = text;
    this.delimiter = delimiter;
    this.sample = sample;
    this.header = header;
  }

  /** Of all readings, takes one that has the column, then the most regular, then the widest. */
  static CsvTable find(String file, String text, Optional<String> column) {
    List<CsvTable> readings = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      List<List<String>> sample = sample(text, delimiter);
      for (int row = 0; row < Math.min(MAX_TITLE_ROWS, sample.size()); row++) {
        if (sample.get(row).stream().anyMatch(CsvTable::isName)
            || (row == 0 && column.filter(sample.get(0)::contains).isPresent())) {
          readings.add(new CsvTable(file, text, delimiter, sample, row));
        }
      }
    }
    Comparator<CsvTable> better =
        Comparator.<CsvTable, Boolean>comparing(
                table -> column.map(name -> !table.matches(name).isEmpty()).orElse(true))
            .thenComparing(table -> table.regular() && table.width() > 1 && table.namesAll())
            .thenComparing(table -> table.numbers() > 0)
            .thenComparing(CsvTable::regular)
            .thenComparingInt(CsvTable::width)
            .thenComparing(CsvTable::numbersFollow);
    return readings.stream()
        .reduce((best, next) -> better.compare(next, best) > 0 ? next : best)
        .orElseThrow(
            () ->
                new BadInputException(
                    file
                        + (text.isBlank()
                            ? ": the file is empty"
                            : ":1: no header; add a first line that names the columns")));
  }

  private static List<List<String>> sample(String text, char delimiter) {
    List<List<String>> rows = new ArrayList<>();
    try (CSVParser parser =
        parser(text.substring(0, Math.min(text.length(), SAMPLE_CHARS)), delimiter)) {
      for (Iterator<CSVRecord> each = parser.iterator();
          rows.size() < SAMPLE_ROWS && each.hasNext(); ) {
        rows.add(each.next().stream().map(CsvTable::clean).toList());
      }
    } catch (IOException | UncheckedIOException wrongDelimiter) {
      return rows;
    }
    return rows;
  }

  private static CSVParser parser(String text, char delimiter) throws IOException {
    return CSVParser.parse(
        text,
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get());
  }

  CSVParser parser() throws IOException {
    return parser(text, delimiter);
  }

  static String clean(String cell) {
    return cell.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
  }

  private static boolean isNumeric(String cell) {
    return NUMERIC.matcher(cell).matches();
  }

  private Stream<List<String>> body() {
    return sample.stream()
        .skip(header + 1L)
        .filter(row -> row.stream().anyMatch(cell -> !cell.isEmpty()));
  }

  /** Whether most rows below the header are as wide as it. */
  private boolean regular() {
    return body().mapToInt(row -> row.size() == width() ? 1 : 0).average().orElse(0) > 0.8;
  }

  /** Tells a header from a title that was padded with delimiters, and from a row of data. */
  private boolean namesAll() {
    return names().stream().filter(CsvTable::isName).count() > 1;
  }

  private static boolean isName(String cell) {
    return !CsvCells.isMissing(cell) && !isNumeric(cell);
  }

  private long numbers() {
    return IntStream.range(0, width()).filter(this::holdsNumbers).count();
  }

  private boolean numbersFollow() {
    return body().findFirst().stream().flatMap(List::stream).anyMatch(CsvTable::isNumeric);
  }

  private boolean holdsNumbers(int column) {
    return isName(names().get(column))
        && body()
                .filter(row -> column < row.size() && !row.get(column).isEmpty())
                .mapToInt(row -> row.get(column).matches("[-+]?[0-9]+([.,][0-9]+)?") ? 1 : 0)
                .average()
                .orElse(0)
            > 0.5;
  }

  List<String> names() {
    return sample.get(header);
  }

  int width() {
    return names().size();
  }

  /** How many rows the header and all above it take. */
  int headerRows() {
    return header + 1;
  }

  private List<Integer> matches(String name) {
    UnaryOperator<String> plain =
        typed ->
            StringUtils.normalizeSpace(Normalizer.normalize(clean(typed), Normalizer.Form.NFC));
    List<Integer> alike =
        IntStream.range(0, width())
            .filter(i -> plain.apply(names().get(i)).equalsIgnoreCase(plain.apply(name)))
            .boxed()
            .toList();
    List<Integer> exact = alike.stream().filter(i -> names().get(i).equals(name)).toList();
    return exact.isEmpty() ? alike : exact;
  }

  int column(String name) {
    List<Integer> matches = matches(name);
    if (matches.size() > 1) {
      throw error(headerRows(), "two columns are called " + Names.quote(name));
    }
    if (matches.isEmpty()) {
      boolean plain = name.chars().allMatch(c -> c < 128);
      throw error(
          headerRows(),
          "no column is called "
              + Names.quote(name)
              + "; "
              + Names.hint(name, shortNames(IntStream.range(0, width())))
              + (plain ? "" : " (if names look garbled, save the file as UTF-8)"));
    }
    return matches.get(0);
  }

  /** The one column of numbers, any {@code flag} column aside. */
  int onlyNumbers(Optional<Integer> flag) {
    int[] columns =
        IntStream.range(0, width())
            .filter(column -> holdsNumbers(column) && !flag.equals(Optional.of(column)))
            .toArray();
    if (columns.length != 1) {
      throw error(
          headerRows(),
          columns.length == 0
              ? "no named column holds numbers; add a header, or say which column holds the demand"
              : "say which column holds the demand: "
                  + String.join(", ", shortNames(Arrays.stream(columns))));
    }
    if (sample.stream()
        .limit(header)
        .anyMatch(row -> columns[0] < row.size() && isNumeric(row.get(columns[0])))) {
      throw error(
          headerRows(),
          "this may be the header, but numbers stand above it; say which column holds the demand");
    }
    return columns[0];
  }

  private List<String> shortNames(IntStream columns) {
    return columns
        .limit(20)
        .mapToObj(i -> Names.shorten(StringUtils.normalizeSpace(names().get(i))))
        .toList();
  }

  BadInputException error(long line, String message) {
    return new BadInputException(file + ":" + line + ": " + message);
  }
}
