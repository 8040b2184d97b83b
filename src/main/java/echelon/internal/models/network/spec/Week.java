package echelon.internal.models.network.spec;

import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.io.Names;
import java.time.DayOfWeek;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The weekdays through which a network's periods cycle, and what is drawn on each.
 *
 * @param days from 0 for Monday; none if all periods are alike. A weekday on which all are closed
 *     is no period
 * @param tables for each distribution that follows the weekday, a table for each of the days
 */
public record Week(List<Integer> days, Map<DemandDistribution, List<Demand>> tables) {
  static Week of(List<DemandDistribution> distributions) {
    Map<DemandDistribution, List<Optional<Demand>>> weekly = new HashMap<>();
    distributions.forEach(one -> weekly.computeIfAbsent(one, DemandDistribution::byWeekday));
    weekly.values().removeIf(List::isEmpty);
    List<Integer> days =
        IntStream.range(0, 7)
            .filter(day -> weekly.values().stream().anyMatch(own -> own.get(day).isPresent()))
            .boxed()
            .toList();
    Demand closed = new DemandDistribution.Poisson(0).tabulate();
    Map<DemandDistribution, List<Demand>> tables = new HashMap<>();
    weekly.forEach(
        (one, own) ->
            tables.put(one, days.stream().map(day -> own.get(day).orElse(closed)).toList()));
    return new Week(days, tables);
  }

  public boolean isSteady() {
    return days.isEmpty();
  }

  /** The periods after which all repeats. */
  public int length() {
    return Math.max(1, days.size());
  }

  /** Such as "monday". */
  public String name(int day) {
    return Names.of(DayOfWeek.of(days.get(day) + 1));
  }

  /**
   * By how much a firm's demand on one of the days, which may be past the last, exceeds its mean.
   */
  double excess(NetworkSettings.Firm firm, int day) {
    return firm.demand().stream()
        .map(part -> tables.getOrDefault(part.distribution(), List.of()))
        .filter(own -> !own.isEmpty())
        .mapToDouble(
            own ->
                own.get(day % length()).mean()
                    - own.stream().mapToDouble(Demand::mean).average().orElseThrow())
        .sum();
  }
}
