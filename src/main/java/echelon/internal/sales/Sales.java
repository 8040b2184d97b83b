package echelon.internal.sales;

import java.util.List;
import java.util.NavigableMap;

/**
 * One demand as it was read from a file, oldest first.
 *
 * @param periods the {@link Period}'s number for each entry of {@code units}; empty if rows were
 *     only in order
 * @param from and {@code to} are the first and the last date; empty without real dates
 * @param rows how many were used, of which {@code summed} fell in a period that had one already
 * @param remarks how the file was read
 * @param warnings what may be wrong
 * @param known by period, the mean of each known column, for any period that has them
 */
@SuppressWarnings("ArrayRecordComponent") // Up to millions of entries, and never compared.
public record Sales(
    int[] units,
    int[] periods,
    Period period,
    String from,
    String to,
    long rows,
    long summed,
    long skipped,
    List<String> remarks,
    List<String> warnings,
    NavigableMap<Integer, List<Double>> known) {
  /** The most that one period's demand may be. */
  public static final int MAX_UNITS = 100_000;
}
