package echelon.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DemandProcessTest {
  /**
   * Six real days from a Saturday, in episodes of two, beside a drawn series that equals its
   * weekday.
   */
  @Test
  void everyLaneGetsItsOwnRealDaysAndTheirWeekdays() {
    DemandDistribution weekly =
        new DemandDistribution.Weekly(
            IntStream.range(0, 7)
                .<DemandDistribution>mapToObj(day -> new DemandDistribution.Uniform(day, day))
                .toList());
    DemandCalendar calendar = DemandCalendar.of(List.of(weekly));

    RealDays days =
        new RealDays(List.of(List.of(10, 11, 12, 13, 14, 15)), List.of(5, 6, 0, 1, 2, 3), true);
    DemandProcess process =
        new DemandProcess(
            calendar,
            List.of(weekly, weekly),
            DemandDistribution::tabulate,
            Optional.of(new RealDays.Episodes(days, 2, 1)),
            Optional.empty(),
            3);
    IntStream.range(0, 3).forEach(lane -> process.start(lane, lane));
    float[] drawn = new float[6];
    process.draw(0, 1, drawn, 0);
    process.draw(1, 1, drawn, 3);
    assertThat(drawn).containsExactly(13, 15, 11, 1, 3, 6);
    float[] seen = new float[21];
    process.show(1, seen, 0);
    assertThat(IntStream.range(0, 21).filter(i -> seen[i] == 1))
        .containsExactly(1 * 3, 3 * 3 + 1, 6 * 3 + 2);
  }
}
