package echelon.internal.sales;

import echelon.core.BadInputException;
import echelon.internal.io.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;

/** A text file, read with one of the delimiters that it may have. */
final class CsvRows implements Rows {
  private static final int SAMPLE_CHARS = 1 << 20;

  private final Path file;
  private final Charset charset;
  private final CSVFormat format;
  private final List<String[]> sample = new ArrayList<>();

  private CsvRows(Path file, Charset charset, char delimiter, String start) {
    this.file = file;
    this.charset = charset;
    format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    try (CSVParser parser = format.parse(new StringReader(start))) {
      parser.stream().limit(SAMPLE).forEach(row -> sample.add(row.values()));
    } catch (IOException | UncheckedIOException wrongDelimiter) {
      // The rows before it still tell; if this reading is chosen, the error comes with its line.
    }
  }

  /** One reading for each delimiter. */
  static List<Rows> readings(Path file) throws IOException {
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
    return Optional.of(format.getDelimiterString().charAt(0));
  }

  @Override
  public void read(int skipped, Visitor visitor) {
    long line = 1;
    try (CSVParser parser =
        format.parse(
            TextFiles.reader(
                ReadProgress.shown(Files.newInputStream(file), Files.size(file)), charset))) {
      for (CSVRecord row : parser) {
        if (row.getRecordNumber() > skipped) {
          visitor.visit(line, row.values());
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file
              + ":"
              + line
              + ": "
              + (e.getCause() instanceof CSVException
                  ? "a quote is not closed, or text follows it"
                  : "cannot be read: " + e.getMessage()),
          e);
    }
  }
}
