package echelon.internal.models.network.spec;

import echelon.core.Scoring;
import echelon.internal.data.DatedSales;
import echelon.internal.data.Recorded;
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
  private static final int SHORTEST_WINDOW = 30;
  private static final int FEWEST_DATES = 14;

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
  static int usualEpisode(Volumes volumes) {
    List<Firm> firms = volumes.topology.firms;
    long wanted = PART * (long) needed(volumes).periods();
    if (firms.stream().anyMatch(firm -> !firm.histories().isEmpty())) {
      // Many short windows teach more than a few long ones, and forecasts are made before they
      // start.
      wanted =
          Math.max(wanted, Math.max(SHORTEST_WINDOW, PART * 2L * (volumes.throughputTime() + 1)));
    } else if (firms.stream()
        .flatMap(firm -> firm.demand().stream())
        .anyMatch(part -> part.distribution() instanceof Recorded)) {
      // The episodes of a backtest must fit into the real days, so they are not lengthened unasked.
      return USUAL_EPISODE;
    } else {
      wanted = Math.max(USUAL_EPISODE, wanted);
    }
    return (int)
        Math.min(
            wanted,
            Math.min(LONGEST_USUAL_EPISODE, NetworkSettings.MAX_FIRM_PERIODS / firms.size()));
  }

  /**
   * An episode's length, cut to a history's training dates. Refuses a history that is too short.
   */
  static int window(int length, DatedSales history, Volumes volumes) {
    int dates = history.span().training();
    int needed = Math.max(FEWEST_DATES, 3 * (volumes.throughputTime() + 1));
    if (dates < needed) {
      throw new IllegalArgumentException(
          "the history is too short to forecast from: it has %s that are not held out, and these lead times need %s. Hold out less, or choose the fit empirical"
              .formatted(history.period().count(dates), needed));
    }
    return Math.min(length, dates);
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
