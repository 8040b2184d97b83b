package echelon.internal.data;

import echelon.internal.json.Spaced;
import echelon.internal.sales.Period;
import echelon.internal.sales.Sales;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * What was read from a sales file. A run stores it, and so needs the file no more.
 *
 * @param source the settings that it was read with; if they change, the file is read again
 * @param counts without dates: in how many periods, the held-out ones aside, demand was 0, 1, 2 and
 *     so on
 * @param latest the last periods in order: those held out, if any were
 * @param skipped rows that were not used
 * @param earlier with dates: the periods before {@code latest}
 * @param dates the number of each period, in runs such as 4-9
 * @param rows see {@link Sales}, also for the rest
 */
public record History(
    String source,
    List<Integer> counts,
    @Spaced List<Integer> latest,
    @Range int heldOut,
    @Range long skipped,
    List<String> remarks,
    @Default("\"\"") @Spaced List<Integer> earlier,
    @Default("\"\"") String dates,
    @Default("day") Period period,
    @Default("\"\"") String from,
    @Default("\"\"") String to,
    @Default("null") @Range Optional<Long> rows,
    @Default("0") @Range long summed,
    @Default("[]") List<String> warnings) {
  public static final int MAX_KEPT_DAYS = 100_000;

  /** With fewer weeks than this, a weekday's variation cannot be estimated well. */
  public static final int FEWEST_WEEKS = 8;

  private static final Pattern RUN = Pattern.compile("(-?\\d{1,7})-(-?\\d{1,7})");

  public History {
    if (latest.isEmpty()) {
      throw new InvalidFieldException("latest", "must have at least one period");
    }
    if (dates.isEmpty()) {
      if (counts.stream().anyMatch(count -> count < 0)
          || counts.stream().allMatch(count -> count == 0)) {
        throw new InvalidFieldException("counts", "must count at least one day");
      }
    } else {
      int periods = earlier.size() + latest.size();
      if (heldOut >= periods
          || !Arrays.stream(dates.split(" ")).allMatch(RUN.asMatchPredicate())
          || runs(dates).limit(periods + 1L).count() != periods) {
        throw new InvalidFieldException("dates", "must number each period");
      }
    }
  }

  static History of(String source, Sales sales, int heldOut) {
    List<Integer> units = Arrays.stream(sales.units()).boxed().toList();
    boolean dated = sales.periods().length > 0;
    int start = units.size() - (heldOut > 0 ? heldOut : Math.min(units.size(), MAX_KEPT_DAYS));
    return new History(
        source,
        dated ? List.of() : Frequencies.of(units.subList(0, units.size() - heldOut)).counts(),
        units.subList(start, units.size()),
        heldOut,
        sales.skipped(),
        sales.remarks(),
        dated ? units.subList(0, start) : List.of(),
        inRuns(sales.periods()),
        sales.period(),
        sales.from(),
        sales.to(),
        Optional.of(sales.rows()),
        sales.summed(),
        sales.warnings());
  }

  private static String inRuns(int[] periods) {
    StringJoiner runs = new StringJoiner(" ");
    for (int i = 0, first = 0; i < periods.length; i++) {
      if (i + 1 == periods.length || periods[i + 1] > periods[i] + 1) {
        runs.add(periods[first] + "-" + periods[i]);
        first = i + 1;
      }
    }
    return runs.toString();
  }

  private static IntStream runs(String text) {
    return RUN.matcher(text)
        .results()
        .flatMapToInt(
            run ->
                IntStream.rangeClosed(
                    Integer.parseInt(run.group(1)), Integer.parseInt(run.group(2))));
  }

  /** Only what decides a result. A study's job hashes depend on exactly this. */
  History essentials(boolean dated) {
    return new History(
        "",
        dated ? counts : frequencies().counts(),
        latest,
        heldOut,
        0,
        List.of(),
        dated ? earlier : List.of(),
        dated ? dates : "",
        Period.DAY,
        "",
        "",
        Optional.empty(),
        0,
        List.of());
  }

  public int[] latestDays() {
    return latest.stream().mapToInt(units -> units).toArray();
  }

  /** The numbers of the {@link #latestDays}; none without dates. */
  int[] latestDates() {
    return runs(dates).skip(earlier.size()).toArray();
  }

  /**
   * The demand of each period that is not held out, by the period's number; empty without dates.
   */
  public Map<Integer, Integer> byDate() {
    int[] numbers = runs(dates).toArray();
    return IntStream.range(0, numbers.length - heldOut)
        .boxed()
        .collect(Collectors.toMap(i -> numbers[i], this::units));
  }

  private int units(int index) {
    return index < earlier.size() ? earlier.get(index) : latest.get(index - earlier.size());
  }

  /** The periods that are not held out. */
  public Frequencies frequencies() {
    IntStream kept = IntStream.range(0, earlier.size() + latest.size() - heldOut);
    return dates.isEmpty()
        ? new Frequencies(counts)
        : Frequencies.of(kept.mapToObj(this::units).toList());
  }

  public boolean hasWeekdays() {
    return period == Period.DAY && !from.isEmpty();
  }

  /** The frequencies of each weekday, from Monday. */
  List<Frequencies> byWeekday() {
    List<List<Integer>> days = Stream.<List<Integer>>generate(ArrayList::new).limit(7).toList();
    byDate().forEach((day, units) -> days.get(Period.weekday(day)).add(units));
    return days.stream().map(Frequencies::of).toList();
  }

  /** The number of days of the rarest weekday, ignoring those that never occur. */
  long weeks() {
    return byWeekday().stream()
        .mapToLong(Frequencies::periods)
        .filter(days -> days > 0)
        .min()
        .orElse(0);
  }

  /**
   * The share of the variance that the weekday explains, if there are enough weeks and an analysis
   * of variance gives p below 0.001.
   */
  public Optional<Double> weekdayEffect() {
    if (!hasWeekdays() || weeks() < FEWEST_WEEKS) {
      return Optional.empty();
    }
    List<Frequencies> open = byWeekday().stream().filter(day -> day.periods() > 0).toList();
    Frequencies all = frequencies();
    double total = all.variance() * (double) (all.periods() - 1);
    double within =
        open.stream().mapToDouble(day -> day.variance() * (double) (day.periods() - 1)).sum();
    double between = open.size() - 1;
    double rest = (double) (all.periods() - open.size());
    boolean real =
        between > 0
            && total > within
            && (within == 0
                || new FDistribution(between, rest)
                        .cumulativeProbability((total - within) / between / (within / rest))
                    > 0.999);
    return Optional.of(1 - within / total).filter(any -> real);
  }
}
