package echelon.internal.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes CSV in which text stays text when a spreadsheet opens it. */
public final class Csv {
  private static final MathContext DIGITS = new MathContext(10);
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
  private static final String FORMULA_STARTS = "=+-@\t\r";

  /**
   * Beyond what CSV requires, this quotes cells that a reader might trim or take for a comment, and
   * an empty first cell, which alone would look like a blank line.
   */
  private static final QuoteStrategy CAUTIOUS =
      new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int column) {
          return column == 0;
        }

        @Override
        public boolean quoteValue(int line, int column, String cell) {
          return cell.charAt(0) <= '#' || cell.charAt(cell.length() - 1) <= ' ';
        }
      };

  private Csv() {}

  public static String print(List<String> header, Stream<List<String>> rows) {
    StringWriter text = new StringWriter();
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(CAUTIOUS)
            .bufferSize(0)
            .build(text);
    Stream.concat(Stream.of(header), rows)
        .forEachOrdered(row -> csv.writeRecord(row.stream().map(Csv::inert).toList()));
    return text.toString();
  }

  /** Up to ten digits in plain notation; an empty cell for NaN. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
        : "";
  }

  private static String inert(String cell) {
    boolean formula =
        !cell.isEmpty()
            && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0
            && !NUMBER.matcher(cell).matches();
    return formula ? "'" + cell : cell;
  }
}
