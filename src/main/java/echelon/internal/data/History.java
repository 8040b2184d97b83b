package echelon.internal.data;

import echelon.internal.sales.Period;
import echelon.internal.sales.Sales;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * What was read from a sales file. It is stored with a run, which so outlives the file. Lists of
 * numbers are text with spaces between, which keeps a stored run short.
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
    String latest,
    @Range int heldOut,
    @Range long skipped,
    List<String> remarks,
    @Default("\"\"") String earlier,
    @Default("\"\"") String dates,
    @Default("day") Period period,
    @Default("\"\"") String from,
    @Default("\"\"") String to,
    @Default("null") @Range Optional<Long> rows,
    @Default("0") @Range long summed,
    @Default("[]") List<String> warnings) {
  public static final int MAX_KEPT_DAYS = 100_000;

  /** Fewer of a weekday say too little of how its demand varies. */
  public static final int FEWEST_WEEKS = 8;

  private static final Pattern RUN = Pattern.compile("(-?\\d{1,7})-(-?\\d{1,7})");

  public History {
    requireUnits("latest", latest);
    if (!earlier.isEmpty()) {
      requireUnits("earlier", earlier);
    }
    if (dates.isEmpty()) {
      if (counts.stream().anyMatch(count -> count < 0)
          || counts.stream().allMatch(count -> count == 0)) {
        throw new InvalidFieldException("counts", "must count at least one day");
      }
    } else {
      int periods = numbers(earlier).length + numbers(latest).length;
      if (heldOut >= periods
          || !Arrays.stream(dates.split(" ")).allMatch(RUN.asMatchPredicate())
          || runs(dates).limit(periods + 1L).count() != periods) {
        throw new InvalidFieldException("dates", "must number each period");
      }
    }
  }

  private static void requireUnits(String field, String text) {
    if (!Arrays.stream(text.split(" ", -1))
        .allMatch(units -> units.length() < 7 && StringUtils.isNumeric(units))) {
      throw new InvalidFieldException(field, "must be whole numbers with spaces between");
    }
  }

  static History of(String source, Sales sales, int heldOut) {
    int[] units = sales.units();
    boolean dated = sales.periods().length > 0;
    int start = units.length - (heldOut > 0 ? heldOut : Math.min(units.length, MAX_KEPT_DAYS));
    return new History(
        source,
        dated ? List.of() : Frequencies.of(Arrays.copyOf(units, units.length - heldOut)).counts(),
        text(units, start, units.length),
        heldOut,
        sales.skipped(),
        sales.remarks(),
        dated ? text(units, 0, start) : "",
        inRuns(sales.periods()),
        sales.period(),
        sales.from(),
        sales.to(),
        Optional.of(sales.rows()),
        sales.summed(),
        sales.warnings());
  }

  private static String text(int[] units, int from, int to) {
    return Arrays.stream(units, from, to)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  private static int[] numbers(String text) {
    return Arrays.stream(StringUtils.split(text)).mapToInt(Integer::parseInt).toArray();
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
        dated ? earlier : "",
        dated ? dates : "",
        Period.DAY,
        "",
        "",
        Optional.empty(),
        0,
        List.of());
  }

  public int[] latestDays() {
    return numbers(latest);
  }

  /** The numbers of the {@link #latestDays}; none without dates. */
  int[] latestDates() {
    return runs(dates).skip(numbers(earlier).length).toArray();
  }

  /**
   * The demand of each period that is not held out, by the period's number; empty without dates.
   */
  public Map<Integer, Integer> byDate() {
    int[] units = numbers(earlier + " " + latest);
    int[] numbers = runs(dates).toArray();
    return IntStream.range(0, numbers.length - heldOut)
        .boxed()
        .collect(Collectors.toMap(i -> numbers[i], i -> units[i]));
  }

  /** The periods that are not held out. */
  public Frequencies frequencies() {
    return dates.isEmpty()
        ? new Frequencies(counts)
        : Frequencies.of(byDate().values().stream().mapToInt(units -> units).toArray());
  }

  public boolean hasWeekdays() {
    return period == Period.DAY && !from.isEmpty();
  }

  /** The same for each weekday from Monday. */
  List<Frequencies> byWeekday() {
    Map<Integer, Integer> days = byDate();
    return IntStream.range(0, 7)
        .mapToObj(
            weekday ->
                days.entrySet().stream()
                    .filter(day -> Period.weekday(day.getKey()) == weekday)
                    .mapToInt(Map.Entry::getValue)
                    .toArray())
        .map(Frequencies::of)
        .toList();
  }

  /** How often the rarest of the weekdays that occur does. */
  long weeks() {
    return byWeekday().stream()
        .mapToLong(Frequencies::periods)
        .filter(days -> days > 0)
        .min()
        .orElse(0);
  }

  /**
   * The share of the variance that the weekday explains, if there are enough weeks and an analysis
   * of variance leaves luck one chance in a thousand.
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
