package echelon.internal.models.network.spec;

import echelon.core.Scoring;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The warm-up after which a network's start no longer shows in its score.
 *
 * @param reason what takes that long, as a clause
 */
public record WarmUp(int periods, String reason) {
  /** The default warm-up is the episode's length divided by this. */
  static final int PART = 5;

  static final int USUAL_EPISODE = 200;
  private static final int LONGEST_USUAL_EPISODE = 10_000;

  /**
   * With 20 scored cycles after these, one order more or less changes the set-up costs by at most
   * 5%, and by far less on average.
   */
  private static final int ORDER_CYCLES = 5;

  public static WarmUp needed(Volumes volumes) {
    Topology topology = volumes.topology;
    List<Firm> firms = topology.firms;
    int filling = volumes.throughputTime();
    List<WarmUp> all = new ArrayList<>();
    all.add(new WarmUp(filling, "goods take " + filling + " periods to pass through"));
    all.add(
        new WarmUp(
            (int) (ORDER_CYCLES * volumes.orderCycle()),
            "with its set-up cost, an order lasts about %s periods"
                .formatted(Math.round(volumes.orderCycle()))));
    for (int firm = 0; firm < firms.size(); firm++) {
      double mean = volumes.mean(firm);
      double opening =
          topology
              .firmsAtOrBelow(firm)
              .mapToDouble(other -> other.perishable() ? 0 : other.initialStock())
              .sum();
      if (mean > 0 && opening > mean * (filling + 1)) {
        double lasts = opening / mean;
        all.add(
            new WarmUp(
                (int) (lasts + 2 * volumes.spread(firm) * Math.sqrt(lasts) / mean),
                "the opening stock at or below %s lasts about %s periods"
                    .formatted(firms.get(firm).name(), Math.round(lasts))));
      }
    }
    return Collections.max(all, Comparator.comparingInt(WarmUp::periods));
  }

  /** The length of an episode, where the scenario states none. */
  int usualEpisode(int firms) {
    long wanted = Math.max(USUAL_EPISODE, PART * (long) periods);
    return (int)
        Math.min(wanted, Math.min(LONGEST_USUAL_EPISODE, NetworkSettings.MAX_FIRM_PERIODS / firms));
  }

  public Optional<String> warning(Scoring scoring) {
    return Optional.of(
            "Warning: %s, so the long run needs a warm-up of %s periods, and this one has %s. Simulated values then include the start, which exact ones leave out. Set warmUp=%2$s and periods=%4$s."
                .formatted(
                    reason,
                    periods,
                    scoring.warmUp(),
                    Math.max(scoring.periods(), PART * (long) periods)))
        .filter(any -> scoring.per() == Scoring.Per.PERIOD && scoring.warmUp() < periods);
  }
}
