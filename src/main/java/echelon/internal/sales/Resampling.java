package echelon.internal.sales;

import echelon.internal.io.Names;
import echelon.internal.sales.SalesQuery.Missing;
import echelon.internal.sales.Tally.State;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.util.MathArrays;

/**
 * Turns sums by date into a series of periods, and decides whether a period without rows counts as
 * 0 or is left out.
 */
final class Resampling {
  /** So many days in a row without any sale may be a gap in the file, and get a warning. */
  private static final int LONG_GAP = 14;

  final List<String> remarks = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** The sum of each period that is kept, by its number. */
  final NavigableMap<Integer, Double> sums = new TreeMap<>();

  /** The mean of each known column in each period that has rows. */
  final NavigableMap<Integer, List<Double>> known = new TreeMap<>();

  final Period period;

  private final Timeline.Resolved dates;
  private final Wording wording;
  private final Optional<Missing> missing;
  private final boolean log;

  /** The interval between the file's dates. {@link #first} is the number of the earliest. */
  private final Period step;

  private final int first;

  private final State[] states;
  private final double[] sold;

  /** The weekdays on which the file has any row. */
  private final BitSet weekdays = new BitSet();

  Resampling(Columns columns, Timeline.Resolved dates, Tally tally, boolean log) {
    this.dates = dates;
    this.log = log;
    wording = columns.wording;
    missing = columns.query.missing();
    period = columns.query.period().orElse(dates.step());
    boolean finer = period.compareTo(dates.step()) < 0;
    // A few scattered sales may lie a week apart by chance.
    step = finer && dates.dated() && (log || missing.isPresent()) ? Period.DAY : dates.step();
    boolean nested =
        step == Period.DAY
            ? dates.dated() || period == Period.WEEK
            : step != Period.WEEK && !finer && dates.dated();
    if (period != step && !nested) {
      throw columns.table.error(
          "its %ss cannot be regrouped into %ss; leave out %s",
          step.noun(), period.noun(), wording.of("period", period.noun()));
    }
    first = step.of(dates.sorted().first());
    states = new State[step.of(dates.sorted().last()) - first + 1];
    sold = new double[states.length];
    Arrays.fill(states, State.ABSENT);
    for (int date = 0; date < dates.days().size(); date++) {
      int day = dates.days().get(date);
      int at = step.of(day) - first;
      weekdays.set(Period.weekday(day));
      states[at] = Collections.max(List.of(states[at], tally.state(date)));
      sold[at] += tally.sum(date);
    }
    for (int at = 0; at < states.length; at++) {
      if (states[at] == State.SOLD || isZero(at)) {
        sums.merge(period.of(step.firstDay(first + at)), sold[at], Double::sum);
      }
    }
    explainGaps();
    dropPartial();
    averageKnown(columns, tally);
  }

  /**
   * A period that counts as 0 must have a row too. If only periods with a sale had their own
   * values, those would give the sale away.
   */
  private void averageKnown(Columns columns, Tally tally) {
    int count = columns.known.size();
    if (count == 0) {
      return;
    }
    Map<Integer, double[]> totals = new HashMap<>();
    for (int date = 0; date < dates.days().size(); date++) {
      double[] part = tally.known(date, count);
      if (part[count] > 0) {
        totals.merge(period.of(dates.days().get(date)), part, MathArrays::ebeAdd);
      }
    }
    totals.forEach(
        (number, total) ->
            known.put(
                number,
                Arrays.stream(total, 0, count).mapToObj(sum -> sum / total[count]).toList()));
    for (int number : sums.keySet()) {
      if (!known.containsKey(number)) {
        throw columns.table.error(
            "the known column %s has gaps: %s counts as 0 sold%s, but has no row to give its value;"
                + " add rows for such dates, or give %s",
            columns.table.quoted(columns.known.get(0)),
            dates.dated() ? dates.show(period.firstDay(number)) : "a " + period.noun(),
            tally.labels.isEmpty() ? "" : " for " + String.join(", ", tally.labels),
            wording.of("missing", "skip"));
      }
    }
  }

  private boolean isOpen(int day) {
    return step != Period.DAY || weekdays.get(Period.weekday(day));
  }

  private boolean isZero(int at) {
    if (missing.isPresent()) {
      return missing.get() == Missing.ZERO
          && (states[at] == State.ABSENT || states[at] == State.BLANK);
    }
    return log && states[at] == State.ABSENT && isOpen(first + at);
  }

  private IntStream steps(IntPredicate test) {
    return IntStream.range(0, states.length).filter(test);
  }

  private String show(int at) {
    return dates.show(step.firstDay(first + at));
  }

  private void explainGaps() {
    long zeros = steps(this::isZero).count();
    if (zeros > 0) {
      remarks.add(step.count(zeros) + " without a sale counted as 0");
      warnOfLongGap();
    }
    if (log && missing.isEmpty() && steps(at -> !isOpen(first + at)).findAny().isPresent()) {
      remarks.add("weekdays that never occur were taken as closed: " + closedDays());
    }
    IntSummaryStatistics own = steps(at -> states[at] != State.ABSENT).summaryStatistics();
    boolean skipsAbsent = !log || missing.isPresent();
    IntPredicate unknown =
        at -> states[at] == State.BLANK || (states[at] == State.ABSENT && skipsAbsent);
    long absent =
        IntStream.rangeClosed(own.getMin(), own.getMax())
            .filter(at -> !isZero(at) && unknown.test(at))
            .count();
    if (absent > 0 && missing.isPresent()) {
      remarks.add(step.count(absent) + " without a figure left out");
    } else if (absent > 0) {
      long known = steps(at -> states[at] == State.SOLD).count() + zeros;
      double total = Arrays.stream(sold).sum();
      warnings.add(
          Names.format(
              "%,d of %,d %s are absent or blank, and were left out. Without them the mean is %.2f"
                  + " a %s; counting them as 0, it is %.2f. Say which is right with %s or %s",
              absent,
              known + absent,
              step == Period.DAY ? "dates" : step.noun() + "s",
              total / (double) known,
              step.noun(),
              total / (double) (known + absent),
              wording.of("missing", "skip"),
              wording.of("missing", "zero")));
    }
  }

  private String closedDays() {
    return steps(at -> !isOpen(first + at))
        .map(at -> Period.weekday(first + at))
        .distinct()
        .sorted()
        .mapToObj(day -> StringUtils.capitalize(Names.of(DayOfWeek.of(day + 1))))
        .collect(Collectors.joining(", "));
  }

  /** Warns of an unlikely run of zeros, as before an item was listed or after a mistyped date. */
  private void warnOfLongGap() {
    int longest = 0;
    int end = 0;
    for (int at = 0, run = 0; at < states.length; at++) {
      run = states[at] == State.SOLD ? 0 : run + (isZero(at) ? 1 : 0);
      end = run > longest ? at : end;
      longest = Math.max(longest, run);
    }
    long others = steps(at -> states[at] == State.SOLD || isZero(at)).count() - longest;
    double share = (double) (steps(this::isZero).count() - longest + 1) / (double) (others + 2);
    if (dates.dated() && longest >= LONG_GAP && (double) others * Math.pow(share, longest) < 1e-4) {
      warnings.add(
          "nothing was sold in the %s up to %s, which is too long to be chance; if it was not on sale then, remove those dates or give %s"
              .formatted(step.count(longest), show(end), wording.of("missing", "skip")));
    }
  }

  /**
   * Drops a first or last period that the rows cover only in part, as its demand would look low.
   */
  private void dropPartial() {
    if (period == step || sums.isEmpty()) {
      return;
    }
    IntSummaryStatistics own =
        steps(at -> states[at] != State.ABSENT || isZero(at)).summaryStatistics();
    IntPredicate uncovered =
        part ->
            (part < first + own.getMin() || part > first + own.getMax())
                && (isOpen(part) || states.length < 7);
    List<Integer> partial =
        Stream.of(sums.firstKey(), sums.lastKey())
            .distinct()
            .filter(whole -> stepsOf(whole).anyMatch(uncovered))
            .toList();
    partial.forEach(sums::remove);
    if (!partial.isEmpty()) {
      remarks.add(period.count(partial.size()) + " at the ends left out as incomplete");
    }
  }

  private IntStream stepsOf(int whole) {
    return IntStream.range(step.of(period.firstDay(whole)), step.of(period.firstDay(whole + 1)));
  }

  /** The first date that the kept periods cover, or "" if the periods are only numbered. */
  String from() {
    return end(period.firstDay(sums.firstKey()), dates.sorted());
  }

  String to() {
    return end(period.firstDay(sums.lastKey() + 1) - 1, dates.sorted().descendingSet());
  }

  /** Where the file has one date for a whole week or month, this gives that date. */
  private String end(int day, NavigableSet<Integer> inwards) {
    Integer written = period == step && step != Period.DAY ? inwards.ceiling(day) : null;
    return dates.dated() ? dates.show(written == null ? day : written) : "";
  }
}
