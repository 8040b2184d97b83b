package echelon.internal.sales.rows;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import echelon.core.BadInputException;
import echelon.internal.io.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** A text file, read with one of the delimiters that it may have. */
public final class CsvRows implements Rows {
  private static final int SAMPLE_CHARS = 1 << 20;

  /**
   * A marker appended to the file. The parser accepts an unclosed quote, which we detect because it
   * swallows the marker.
   */
  private static final String END = "\0";

  private final Path file;
  private final Charset charset;
  private final char delimiter;

  /** Whether quotes have spaces around them, which takes a slower parser. */
  private final boolean spaced;

  private final List<String[]> sample = new ArrayList<>();

  private CsvRows(Path file, Charset charset, char delimiter, String start) {
    this.file = file;
    this.charset = charset;
    this.delimiter = delimiter;
    spaced = start.contains(delimiter + " \"") || start.contains("\" " + delimiter);
    try {
      parser().ofCsvRecord(start).stream().limit(SAMPLE).forEach(row -> sample.add(cells(row)));
    } catch (CsvParseException wrongDelimiter) {
      // The rows so far are sample enough. If this delimiter is chosen, read reports the error.
    }
  }

  private CsvReader.CsvReaderBuilder parser() {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .skipEmptyLines(false)
        .trimWhitespacesAroundQuotes(spaced)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }

  private static String[] cells(CsvRecord row) {
    return row.getFields().toArray(new String[row.getFieldCount()]);
  }

  /** One reading for each delimiter. */
  public static List<Rows> readings(Path file) throws IOException {
    Charset charset = TextFiles.anyCharset(file);
    StringWriter start = new StringWriter();
    try (Reader in = TextFiles.reader(Files.newInputStream(file), charset)) {
      IOUtils.copyLarge(in, start, 0, SAMPLE_CHARS);
    }
    String text = start.toString();
    if (text.isBlank() || text.indexOf('\0') >= 0) {
      throw new BadInputException(
          file + (text.isBlank() ? ": the file is empty" : ": not text; save it as CSV or .xlsx"));
    }
    String rows =
        text.length() < SAMPLE_CHARS ? text : text.substring(0, text.lastIndexOf('\n') + 1);
    return Stream.of(',', ';', '\t', '|')
        .<Rows>map(delimiter -> new CsvRows(file, charset, delimiter, rows.isEmpty() ? text : rows))
        .toList();
  }

  @Override
  public List<String[]> sample() {
    return sample;
  }

  @Override
  public Optional<Character> delimiter() {
    return Optional.of(delimiter);
  }

  @Override
  public void read(int skipped, Visitor visitor) {
    CsvRecord last = null;
    try (InputStream in = ReadProgress.shown(Files.newInputStream(file), Files.size(file))) {
      InputStream ended =
          new SequenceInputStream(in, new ByteArrayInputStream(("\n" + END).getBytes(charset)));
      long number = 0;
      for (CsvRecord row : parser().ofCsvRecord(TextFiles.reader(ended, charset))) {
        boolean atEnd = row.getField(0).equals(END);
        // The line break before the marker must not count as a blank row.
        if (number++ > skipped
            && last != null
            && !(atEnd && last.getFields().equals(List.of("")))) {
          visitor.visit(last.getStartingLineNumber(), cells(last));
        }
        last = row;
      }
    } catch (CsvParseException e) {
      throw badQuote(last == null ? 1 : last.getStartingLineNumber() + 1);
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
    if (last != null && !last.getField(0).equals(END)) {
      throw badQuote(last.getStartingLineNumber());
    }
  }

  private BadInputException badQuote(long line) {
    return new BadInputException(file + ":" + line + ": a quote is not closed, or text follows it");
  }
}
