package echelon.internal.data;

import echelon.core.BadInputException;
import echelon.internal.io.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One column of demand from a table as people save them. docs/demand.md says what is accepted; all
 * else is refused with its line.
 *
 * @param skipped rows that give no day: blank ones, and those that are flagged
 * @param remarks what a user should know about the reading
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of entries, and never compared.
public record CsvColumn(String name, int[] values, int skipped, List<String> remarks) {
  private static final int MAX_MEGABYTES = 100;

  /**
   * With no name, the table must have just one column of numbers. Rows that {@code skipIf} flags
   * are left out.
   */
  public static CsvColumn read(Path file, Optional<String> name, Optional<String> skipIf) {
    String text = TextFiles.readAnyCodePage(file, MAX_MEGABYTES);
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(file + ": not text; if it is a workbook, save it as CSV");
    }
    CsvTable table = CsvTable.find(file.toString(), text, name);
    Optional<Integer> flag = skipIf.map(table::column);
    return new CsvCells(
            table, name.map(table::column).orElseGet(() -> table.onlyNumbers(flag)), flag)
        .read();
  }
}
