package echelon.internal.data;

import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * What was read from a demand file. It is stored with a run, which so outlives the file.
 *
 * @param source the settings that it was read with; if they change, the file is read again
 * @param counts on how many days, the held-out ones aside, demand was 0, 1, 2 and so on
 * @param latest the last days in order, with spaces between: those held out, if any were
 * @param skipped rows with no number, which are no days
 */
public record History(
    String source,
    List<Integer> counts,
    String latest,
    @Range int heldOut,
    @Range int skipped,
    List<String> remarks) {
  public static final int MAX_KEPT_DAYS = 100_000;

  public History {
    if (counts.stream().anyMatch(count -> count < 0)
        || counts.stream().allMatch(count -> count == 0)) {
      throw new InvalidFieldException("counts", "must count at least one day");
    }
    if (!Arrays.stream(latest.split(" ", -1))
        .allMatch(day -> day.length() < 6 && StringUtils.isNumeric(day))) {
      throw new InvalidFieldException("latest", "must be whole numbers with spaces between");
    }
  }

  static History of(String source, int[] days, int heldOut, int skipped, List<String> remarks) {
    int[] counts = new int[Arrays.stream(days, 0, days.length - heldOut).max().orElseThrow() + 1];
    Arrays.stream(days, 0, days.length - heldOut).forEach(units -> counts[units]++);
    int kept = heldOut > 0 ? heldOut : Math.min(days.length, MAX_KEPT_DAYS);
    return new History(
        source,
        Arrays.stream(counts).boxed().toList(),
        Arrays.stream(days, days.length - kept, days.length)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" ")),
        heldOut,
        skipped,
        remarks);
  }

  public int[] latestDays() {
    return Arrays.stream(latest.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }

  public long days() {
    return counts.stream().mapToLong(count -> count).sum();
  }

  public double mean() {
    return IntStream.range(0, counts.size())
            .mapToDouble(units -> (double) units * counts.get(units))
            .sum()
        / (double) days();
  }

  /** The sample variance; 0 for a single day. */
  public double variance() {
    double mean = mean();
    return IntStream.range(0, counts.size())
            .mapToDouble(units -> counts.get(units) * Math.pow(units - mean, 2))
            .sum()
        / (double) Math.max(1, days() - 1);
  }
}
