package echelon.internal.sales;

import com.google.errorprone.annotations.FormatMethod;
import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Names;
import echelon.internal.sales.rows.CsvRows;
import echelon.internal.sales.rows.Rows;
import echelon.internal.sales.rows.SheetRows;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/**
 * A file's table: its delimiter or sheet, and its header, which may stand below a title or be
 * absent.
 */
final class Table {
  private static final int MAX_TITLE_ROWS = 30;
  private static final int NO_HEADER = -1;

  final Rows rows;
  private final String file;
  private final int header;
  private final List<String> names;
  private final List<String[]> body;

  /** Other sheets that hold a table. */
  final List<String> otherSheets = new ArrayList<>();

  private Table(Path file, Rows rows, int header) {
    this.file = file.toString();
    this.rows = rows;
    this.header = header;
    body = rows.sample().stream().skip(header + 1L).filter(row -> filled(row) > 0).toList();
    names =
        header == NO_HEADER
            ? IntStream.rangeClosed(1, body.get(0).length).mapToObj(i -> "column " + i).toList()
            : Arrays.stream(rows.sample().get(header)).map(Cells::clean).toList();
  }

  static Table find(Path file, SalesQuery query) {
    try {
      byte[] start;
      try (InputStream in = Files.newInputStream(file)) {
        start = Arrays.copyOf(in.readNBytes(8), 8);
      }
      if (!ReadableWorkbook.isOOXMLZipHeader(start) && !ReadableWorkbook.isOLE2Header(start)) {
        return best(file, CsvRows.readings(file), query).orElseThrow(() -> noHeader(file));
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + AtomicFiles.reason(e), e);
    }
    List<Table> tables =
        SheetRows.of(file, query.sheet()).stream()
            .flatMap(sheet -> best(file, List.of(sheet), query).stream())
            .toList();
    Table first =
        tables.stream()
            .max(
                Comparator.<Table, Boolean>comparing(table -> table.has(query))
                    .thenComparing(Table::holdsSales)
                    .thenComparing(Table::isDated))
            .orElseThrow(() -> noHeader(file));
    tables.stream()
        .filter(table -> table != first && table.holdsSales())
        .forEach(table -> first.otherSheets.add(table.sheet().orElseThrow()));
    return first;
  }

  private static BadInputException noHeader(Path file) {
    return new BadInputException(file + ":1: no header; add a first line that names the columns");
  }

  /** Of all readings, takes one that has the column, then the most regular, then the widest. */
  private static Optional<Table> best(Path file, List<? extends Rows> readings, SalesQuery query) {
    List<Table> tables = new ArrayList<>();
    for (Rows rows : readings) {
      List<String[]> sample = rows.sample();
      int data = 0;
      for (int row = 0; row < Math.min(MAX_TITLE_ROWS, sample.size()) && data < 3; row++) {
        List<String> cells = Arrays.stream(sample.get(row)).map(Cells::clean).toList();
        boolean named = row == 0 && query.column().filter(cells::contains).isPresent();
        if (isRecord(cells) && !named) {
          if (data++ == row) {
            tables.add(new Table(file, rows, NO_HEADER));
          }
        } else if (named || cells.stream().anyMatch(Table::isName)) {
          tables.add(new Table(file, rows, row));
        }
      }
    }
    return tables.stream()
        .max(
            Comparator.<Table, Boolean>comparing(table -> table.has(query))
                .thenComparing(table -> table.regular() && table.namesAll())
                .thenComparing(Table::holdsSales)
                .thenComparing(Table::regular)
                .thenComparing(table -> table.knownNames() > 0)
                .thenComparingInt(Table::width)
                .thenComparing(table -> table.header != NO_HEADER)
                .thenComparing(table -> table.dataWithin(2))
                .thenComparing(Table::knownNames)
                .thenComparing(table -> table.dataWithin(1)));
  }

  /** A row with a date and a number is data, not a header. */
  private static boolean isRecord(List<String> cells) {
    return cells.stream().anyMatch(Dates::isDate)
        && cells.stream().anyMatch(cell -> !Dates.isDate(cell) && Quantities.isNumber(cell))
        && PeriodColumns.of(cells).isEmpty();
  }

  private static boolean isName(String cell) {
    return !Cells.isMissing(cell) && (!Quantities.isNumber(cell) || Dates.isDate(cell));
  }

  private boolean has(SalesQuery query) {
    return query.column().map(name -> !matches(name).isEmpty()).orElse(true);
  }

  /** Whether most rows below the header are as wide as it. */
  private boolean regular() {
    Predicate<String[]> fits =
        row -> row.length == width() || (filled(row) > 1 && filled(row) <= width());
    return (double) body.stream().filter(fits).count() / body.size() > 0.6;
  }

  /** Tells a header from a title that was padded with delimiters, and from a row of data. */
  private boolean namesAll() {
    return header == NO_HEADER
        || PeriodColumns.of(names).isPresent()
        || names.stream().filter(Table::isName).count() > 1;
  }

  private boolean holdsSales() {
    return columns(column -> !names.get(column).isEmpty()).stream()
        .anyMatch(column -> holdsNumbers(column) || mostly(column, Dates::isDate));
  }

  private boolean isDated() {
    return PeriodColumns.of(names).isPresent()
        || IntStream.range(0, width()).anyMatch(column -> mostly(column, Dates::isDate));
  }

  /** Tells the header from a row of units below it. */
  private long knownNames() {
    Predicate<String> known =
        name -> name.chars().anyMatch(Character::isLetter) && Role.of(name) != Role.UNKNOWN;
    return header == NO_HEADER ? 0 : names.stream().filter(known).count();
  }

  private boolean dataWithin(int rows) {
    return body.stream().limit(rows).flatMap(Arrays::stream).anyMatch(Cells::isData);
  }

  boolean holdsNumbers(int column) {
    return mostly(column, Quantities::isNumber);
  }

  /** Whether most of a column's first cells pass a test, blank ones aside. */
  boolean mostly(int column, Predicate<String> test) {
    return sample(column).mapToInt(cell -> test.test(cell) ? 1 : 0).average().orElse(0) > 0.5;
  }

  /** A column's first cells that are not blank. */
  Stream<String> sample(int column) {
    return body.stream().map(row -> Cells.at(row, column)).filter(cell -> !Cells.isMissing(cell));
  }

  /** Whether a number stands above the header, which may then be a row of data. */
  boolean hasNumberAbove(int column) {
    return rows.sample().stream()
        .limit(Math.max(0, header))
        .anyMatch(row -> !isName(Cells.at(row, column)) && !Cells.isMissing(Cells.at(row, column)));
  }

  /** How many cells a row has, less the blank ones at its end. */
  static int filled(String[] row) {
    int filled = row.length;
    while (filled > 0 && Cells.at(row, filled - 1).isEmpty()) {
      filled--;
    }
    return filled;
  }

  Optional<String> sheet() {
    return rows instanceof SheetRows sheet ? Optional.of(sheet.name) : Optional.empty();
  }

  List<String> names() {
    return names;
  }

  String quoted(int column) {
    return Names.quote(names.get(column));
  }

  boolean isEmpty() {
    return body.isEmpty();
  }

  int width() {
    return names.size();
  }

  List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, width()).filter(test).boxed().toList();
  }

  void read(Rows.Visitor visitor) {
    rows.read(header + 1, visitor);
  }

  private List<Integer> matches(String name) {
    String key = Cells.key(Cells.clean(name));
    List<Integer> alike = columns(i -> Cells.key(names.get(i)).equals(key));
    List<Integer> exact = alike.stream().filter(i -> names.get(i).equals(name)).toList();
    return exact.isEmpty() ? alike : exact;
  }

  int column(String name) {
    List<Integer> matches = matches(name);
    if (matches.size() > 1) {
      throw error("two columns are called %s", Names.quote(name));
    }
    if (matches.isEmpty()) {
      throw error(
          "no column is called %s; %s%s",
          Names.quote(name),
          Names.hint(name, shortNames(columns(any -> true))),
          StringUtils.isAsciiPrintable(name)
              ? ""
              : " (if names look garbled, save the file as UTF-8)");
    }
    return matches.get(0);
  }

  List<String> shortNames(List<Integer> columns) {
    return columns.stream()
        .limit(20)
        .map(i -> Names.shorten(StringUtils.normalizeSpace(names.get(i))))
        .toList();
  }

  /** About the file as a whole. */
  @FormatMethod
  BadInputException error(String format, Object... values) {
    return new BadInputException(file + ": " + Names.format(format, values));
  }

  @FormatMethod
  BadInputException error(long line, String format, Object... values) {
    return new BadInputException(file + ":" + line + ": " + Names.format(format, values));
  }
}
