package echelon.internal.sales;

import echelon.internal.io.Names;
import echelon.internal.sales.SalesQuery.DateOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Numbers each distinct date text of a file, and interprets them together: only the whole column
 * tells whether 01/02 is in January, and whether it stands for a day or a month.
 */
final class Timeline {
  static final int NO_DATE = -1;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> spellings = new ArrayList<>();
  private final List<Dates.Readings> readings = new ArrayList<>();
  private final Columns columns;
  private final Table table;
  private final Set<DateOrder> orders;
  private final boolean bare;

  /** Whether the user named the column, whose small numbers then count periods. */
  private final boolean counted;

  private final Period countedPeriod;

  /**
   * The dates as they were understood.
   *
   * @param days the epoch day of each spelling; numbered periods get artificial ones
   * @param step the period from one date to the next
   * @param dated whether they are real dates
   */
  record Resolved(List<Integer> days, NavigableSet<Integer> sorted, Period step, boolean dated) {
    String show(int day) {
      return LocalDate.ofEpochDay(day).toString();
    }

    boolean hasGaps() {
      return step.of(sorted.last()) - step.of(sorted.first()) + 1 > sorted.size();
    }
  }

  Timeline(Columns columns) {
    this.columns = columns;
    table = columns.table;
    SalesQuery query = columns.query;
    orders = query.dateOrder().map(EnumSet::of).orElse(EnumSet.allOf(DateOrder.class));
    bare = columns.date.map(DateColumn::bare).orElse(true);
    Optional<Period> across = columns.across.flatMap(PeriodColumns::numbered);
    Optional<Integer> named = query.date().map(table::column);
    counted =
        across.isPresent()
            || (named.isPresent() && table.mostly(named.get(), cell -> cell.matches("\\d{1,3}")));
    // Columns that are called d_1 or day 1 are days; bare numbers are whatever the user says.
    String heading = columns.across.map(all -> table.names().get(all.columns().get(0))).orElse("");
    boolean told = across.isPresent() && heading.matches("(?i)([dwmk]|tag|\\p{L}+$|\\d{4}$).*");
    countedPeriod = told ? across.get() : query.period().orElse(Period.DAY);
  }

  /** The number of a spelling, or {@link #NO_DATE}. */
  int add(String date) {
    Integer known = numbers.get(date);
    if (known != null) {
      return known;
    }
    Optional<Dates.Readings> read =
        (counted ? counted(date) : Dates.read(date, bare))
            .filter(found -> !Collections.disjoint(orders, found.days().keySet()));
    if (read.isEmpty()) {
      return NO_DATE;
    }
    orders.retainAll(read.get().days().keySet());
    readings.add(read.get());
    spellings.add(date);
    numbers.put(date, readings.size() - 1);
    return readings.size() - 1;
  }

  private Optional<Dates.Readings> counted(String number) {
    if (!number.matches("\\d{1,5}")) {
      return Optional.empty();
    }
    // Number 1 is the first day of a week.
    int day =
        countedPeriod.firstDay(Integer.parseInt(number) + (countedPeriod == Period.DAY ? 3 : 0));
    return Optional.of(Dates.Readings.of(day, countedPeriod));
  }

  /** The number of each column of a wide file. */
  int[] add(PeriodColumns across) {
    int[] dates = new int[across.columns().size()];
    for (int i = 0; i < dates.length; i++) {
      String name = table.names().get(across.columns().get(i));
      dates[i] = add(counted ? String.valueOf(i + 1) : Dates.withoutTime(name));
      if (dates[i] == NO_DATE) {
        throw table.error(
            "the column %s is not a date in the format of the others", Names.quote(name));
      }
    }
    return dates;
  }

  int size() {
    return readings.size();
  }

  /** Adds a warning if it has to choose between day and month first. */
  Resolved resolve(List<String> warnings) {
    if (readings.isEmpty()) {
      throw table.error("no row has a date");
    }
    Map<DateOrder, Resolved> possible = new LinkedHashMap<>();
    orders.forEach(order -> possible.put(order, under(order)));
    dropUnusual(possible);
    List<Resolved> distinct = possible.values().stream().distinct().toList();
    if (distinct.size() == 1) {
      return distinct.get(0);
    }
    int example = 0;
    while (distinct.get(0).days().get(example).equals(distinct.get(1).days().get(example))) {
      example++;
    }
    List<String> choices =
        possible.keySet().stream()
            .map(order -> columns.wording.of("dateOrder", Names.of(order)))
            .toList();
    String doubt =
        "day and month cannot be told apart in dates such as %s; say which comes first with %s"
            .formatted(Names.quote(spellings.get(example)), String.join(" or ", choices));
    // If every order gives the same sequence, and one leaves no gaps, the demand is not in doubt.
    Resolved best =
        distinct.stream()
            .filter(one -> !one.hasGaps())
            .min(Comparator.comparing(Resolved::step))
            .filter(any -> distinct.stream().map(Timeline::sequence).distinct().count() == 1)
            .orElseThrow(() -> table.error("%s", doubt));
    warnings.add(
        "the dates were read as %ss from %s, but %s"
            .formatted(best.step().noun(), best.show(best.sorted().first()), doubt));
    return best;
  }

  /**
   * Dates with dots have the day first. A two-digit year comes last, unless the dates then span a
   * longer time than with the year first.
   */
  private void dropUnusual(Map<DateOrder, Resolved> possible) {
    Resolved yearFirst = possible.get(DateOrder.YMD);
    if (yearFirst != null
        && possible.values().stream().filter(other -> extent(other) <= extent(yearFirst)).count()
            > 1) {
      possible.remove(DateOrder.YMD);
    }
    if (spellings.get(0).contains(".") && possible.containsKey(DateOrder.DMY)) {
      possible.remove(DateOrder.MDY);
    }
  }

  private static int extent(Resolved dates) {
    return dates.sorted().last() - dates.sorted().first();
  }

  private static List<Integer> sequence(Resolved dates) {
    return IntStream.range(0, dates.days().size())
        .boxed()
        .sorted(Comparator.comparing(dates.days()::get))
        .toList();
  }

  private Resolved under(DateOrder order) {
    List<Integer> days =
        readings.stream().map(date -> Objects.requireNonNull(date.days().get(order))).toList();
    NavigableSet<Integer> sorted = new TreeSet<>(days);
    Period written =
        readings.stream().map(Dates.Readings::period).min(Comparator.naturalOrder()).orElseThrow();
    Period step = counted ? written : Collections.max(List.of(written, step(List.copyOf(sorted))));
    return new Resolved(days, sorted, step, !counted);
  }

  /**
   * The period between dates: most are that far apart, none is much closer, and no two fall in the
   * same period.
   */
  private static Period step(List<Integer> days) {
    int[] gaps =
        IntStream.range(1, days.size()).map(i -> days.get(i) - days.get(i - 1)).sorted().toArray();
    if (gaps.length == 0) {
      return Period.DAY;
    }
    for (Period period : List.of(Period.YEAR, Period.QUARTER, Period.MONTH, Period.WEEK)) {
      int length = period.firstDay(period.of(0) + 1) - period.firstDay(period.of(0));
      int slack = period == Period.WEEK ? 0 : 4;
      long near = Arrays.stream(gaps).filter(gap -> Math.abs(gap - length) <= slack).count();
      boolean regular =
          period == Period.WEEK
              && gaps.length > 1
              && Arrays.stream(gaps).allMatch(gap -> gap % 7 == 0);
      if ((regular || (2 * near > gaps.length && gaps[0] > 0.7 * length))
          && days.stream().map(period::of).distinct().count() == days.size()) {
        return period;
      }
    }
    return Period.DAY;
  }
}
