package echelon.internal.sales.rows;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * The rows of a text file or a sheet, which can be read more than once and are never all in memory.
 */
public interface Rows {
  /** The day that spreadsheets count from. */
  LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  /** Takes one row after another. */
  @FunctionalInterface
  interface Visitor {
    void visit(long line, String[] cells);
  }

  /** The first rows. */
  List<String[]> sample();

  /** Visits the rows that follow the first {@code skipped}. */
  void read(int skipped, Visitor visitor);

  /** What stands between cells, if the file is text. */
  Optional<Character> delimiter();

  /** How many rows make a sample. */
  int SAMPLE = 300;
}
