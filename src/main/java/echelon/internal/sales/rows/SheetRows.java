package echelon.internal.sales.rows;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an .xlsx workbook, with each cell as the text that a CSV file would have. */
public final class SheetRows implements Rows {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

  /** A number format's quoted text, escaped letters and colours. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]*\\]");

  private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[dyh]|mmm");
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  public final String name;
  private final Path file;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final List<String[]> sample;

  private SheetRows(Path file, Sheet sheet, boolean from1904) throws IOException {
    this.file = file;
    name = sheet.getName();
    try (Stream<Row> rows = sheet.openStream()) {
      sample = rows.limit(SAMPLE).map(row -> cells(row, from1904)).toList();
    }
  }

  /** The sheet of this name, or else all that are visible. */
  public static List<SheetRows> of(Path file, Optional<String> wanted) {
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
      List<String> names = book.getSheets().map(Sheet::getName).toList();
      Optional<String> chosen =
          wanted.map(name -> Names.require(name, names, file + ": no sheet is called"));
      List<SheetRows> sheets = new ArrayList<>();
      for (Sheet sheet : book.getSheets().toList()) {
        if (chosen
            .map(sheet.getName()::equals)
            .orElse(sheet.getVisibility() == SheetVisibility.VISIBLE)) {
          sheets.add(new SheetRows(file, sheet, book.isDate1904()));
        }
      }
      return sheets;
    } catch (BadInputException unknownSheet) {
      throw unknownSheet;
    } catch (IOException | RuntimeException e) {
      throw unreadable(file, e);
    }
  }

  private static BadInputException unreadable(Path file, Exception cause) {
    return new BadInputException(
        file + ": not a workbook that can be read; save it as .xlsx without a password, or as CSV",
        cause);
  }

  @Override
  public List<String[]> sample() {
    return sample;
  }

  @Override
  public Optional<Character> delimiter() {
    return Optional.empty();
  }

  @Override
  public void read(int skipped, Visitor visitor) {
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), WITH_FORMATS);
        Stream<Row> rows = book.findSheet(name).orElseThrow().openStream()) {
      rows.skip(skipped)
          .forEach(row -> visitor.visit(row.getRowNum(), cells(row, book.isDate1904())));
    } catch (BadInputException refused) {
      throw refused;
    } catch (IOException | RuntimeException e) {
      throw unreadable(file, e);
    }
  }

  private String[] cells(Row row, boolean from1904) {
    return row.stream()
        .map(cell -> cell == null ? "" : text(cell, from1904))
        .toArray(String[]::new);
  }

  private String text(Cell cell, boolean from1904) {
    if (cell.getType() == CellType.ERROR) {
      return Objects.requireNonNullElse(cell.getRawValue(), "#N/A");
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      // A formula that was never calculated must not pass for a blank.
      return cell.getValue() == null && cell.getFormula() != null
          ? "=" + cell.getFormula()
          : cell.getText();
    }
    if (isDate(cell)) {
      LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : SERIAL_ZERO;
      LocalDateTime time =
          zero.atStartOfDay().plusSeconds(Math.round(number.doubleValue() * 86_400));
      return number.doubleValue() < 1 ? time.toLocalTime().toString() : time.toString();
    }
    BigDecimal shown = number.round(SHOWN_DIGITS).stripTrailingZeros();
    // With a fourth decimal, the point cannot be taken for a thousands separator.
    return Math.abs(shown.scale()) > 30
        ? shown.toString()
        : shown.toPlainString() + (shown.scale() == 3 ? "0" : "");
  }

  private boolean isDate(Cell cell) {
    return cell.getDataFormatId() != null
        && dateFormats.computeIfAbsent(
            cell.getDataFormatId(),
            id -> {
              String format = cell.getDataFormatString();
              // The built-in formats, of which some depend on the country, have only a number.
              return (id >= 14 && id <= 22)
                  || (id >= 27 && id <= 36)
                  || (id >= 50 && id <= 58)
                  || (format != null
                      && DATE_LETTERS
                          .matcher(LITERALS.matcher(format).replaceAll("").replace("Standard", ""))
                          .find());
            });
  }
}
