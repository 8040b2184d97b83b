package echelon.internal.data;

import echelon.internal.io.Names;
import echelon.internal.sales.Period;
import java.time.DayOfWeek;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The phases through which demand cycles, and its distribution in each. Steady demand has one
 * phase; otherwise the phases are the weekdays on which anyone is open.
 *
 * @param weekdays of each phase, from 0 for Monday; none if demand is steady
 * @param tables for each distribution that follows the calendar, a table for each phase
 */
public record DemandCalendar(List<Integer> weekdays, Map<DemandDistribution, List<Demand>> tables) {
  public static DemandCalendar of(List<DemandDistribution> distributions) {
    Map<DemandDistribution, List<Optional<Demand>>> weekly = new HashMap<>();
    distributions.forEach(one -> weekly.computeIfAbsent(one, DemandDistribution::byWeekday));
    weekly.values().removeIf(List::isEmpty);
    // In a history, even a closed day keeps its place.
    boolean daily =
        Recorded.histories(distributions).stream()
            .anyMatch(one -> one.dated().period() == Period.DAY);
    List<Integer> days =
        IntStream.range(0, 7)
            .filter(
                day -> daily || weekly.values().stream().anyMatch(own -> own.get(day).isPresent()))
            .boxed()
            .toList();
    Demand closed = new DemandDistribution.Poisson(0).tabulate();
    Map<DemandDistribution, List<Demand>> tables = new HashMap<>();
    weekly.forEach(
        (one, own) ->
            tables.put(one, days.stream().map(day -> own.get(day).orElse(closed)).toList()));
    return new DemandCalendar(days, tables);
  }

  public boolean isSteady() {
    return weekdays.isEmpty();
  }

  public int phases() {
    return Math.max(1, weekdays.size());
  }

  /** Such as "monday"; none if demand is steady. Firms see which of these the coming period is. */
  public List<String> names() {
    return weekdays.stream().map(day -> Names.of(DayOfWeek.of(day + 1))).toList();
  }

  /**
   * By how much a demand's mean in a phase, which may be past the last, exceeds its overall mean.
   */
  public double excess(DemandDistribution demand, int phase) {
    List<Demand> own = tables.get(demand);
    return own == null
        ? 0
        : own.get(phase % phases()).mean()
            - own.stream().mapToDouble(Demand::mean).average().orElseThrow();
  }
}
