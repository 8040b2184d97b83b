package echelon.internal.data;

import echelon.internal.sales.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The latest periods of several histories, side by side.
 *
 * @param weekdays of each period; none unless they are days with dates
 * @param byDate whether they are matched by date, or else only counted from the end
 */
public record RealDays(List<List<Integer>> demands, List<Integer> weekdays, boolean byDate) {
  /** Takes the dates that all have; without any, the last periods of each. */
  public static RealDays of(List<History> histories) {
    History first = histories.get(0);
    Set<Integer> common = new TreeSet<>(Arrays.stream(first.latestDates()).boxed().toList());
    for (History history : histories) {
      common.retainAll(
          history.period() == first.period()
              ? Arrays.stream(history.latestDates()).boxed().collect(Collectors.toSet())
              : Set.of());
    }
    int length =
        histories.stream().mapToInt(history -> history.latestDays().length).min().orElseThrow();
    List<List<Integer>> demands = new ArrayList<>();
    List<Integer> weekdays = List.of();
    for (History history : histories) {
      int[] units = history.latestDays();
      int[] dates = history.latestDates();
      int[] kept =
          IntStream.range(0, units.length)
              .filter(
                  i -> common.isEmpty() ? i >= units.length - length : common.contains(dates[i]))
              .toArray();
      demands.add(Arrays.stream(kept).mapToObj(i -> units[i]).toList());
      if (weekdays.isEmpty() && history.hasWeekdays()) {
        weekdays = Arrays.stream(kept).mapToObj(i -> Period.weekday(dates[i])).toList();
      }
    }
    return new RealDays(demands, weekdays, !common.isEmpty());
  }

  public int length() {
    return demands.get(0).size();
  }

  /** The days cut into episodes of so many periods, which are played in turn from {@code first}. */
  public record Episodes(RealDays days, int periods, int first) {
    int firstDay(int played) {
      return (first + played) % (days.length() / periods) * periods;
    }
  }
}
