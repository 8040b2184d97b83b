package echelon.internal.models.regime;

import echelon.core.Scoring;
import echelon.internal.data.DemandDistribution;
import echelon.internal.pomdp.PointSolver;
import echelon.internal.sim.Incentive;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A regime-retailers scenario. docs/regime-retailers.md explains each field. */
record RegimeSettings(
    @Range(min = 1, max = 200) int retailers,
    @Default("[]") List<DemandDistribution> regimes,
    @Default("[]") List<List<DemandDistribution>> retailerRegimes,
    @Default("null") @Range(max = 1) Optional<Double> persistence,
    @Default("[]") @Range(max = 1) List<List<Double>> transitions,
    @Range(max = 1e9) double holdingCost,
    @Range(max = 1e9) double stockoutCost,
    @Range(max = 1e9) double messageCost,
    @Range(max = 2_000) int maxLevel,
    @Default("0.95") @Range(min = 0.01, max = 0.999) double discount,
    @Default("delayed") Timeline timeline,
    @Default("true") boolean carryOver,
    @Default("triggers") Prescriptions prescriptions,
    @Default("3") @Range(min = 1, max = 1e6) int period,
    @Default("10") @Range(max = 1e6) int threshold,
    @Default("{}") MessageLimit limit,
    @Default("300") @Range(min = 5, max = 100_000) int periods,
    @Default("team") Incentive reward,
    @Default("sarsop") PointSolver.Algorithm solver,
    @Default("0.03") @Range(min = 1e-6) double precision) {
  private static final int MAX_REGIMES = 8;
  private static final double TOLERANCE = 1e-6;

  /** Whether a message about one period can change the very next level, or only the one after. */
  enum Timeline {
    DELAYED,
    SAME
  }

  /** What the coordinator may tell the retailers to do. */
  enum Prescriptions {
    COMMON,
    OWN_DEMAND,
    TRIGGERS
  }

  RegimeSettings {
    int count = retailerRegimes.isEmpty() ? regimes.size() : retailerRegimes.get(0).size();
    if (count < 2 || count > MAX_REGIMES) {
      throw new InvalidFieldException(
          retailerRegimes.isEmpty() ? "regimes" : "retailerRegimes",
          "must list from 2 to " + MAX_REGIMES + " demand distributions, one for each regime");
    }
    if (!retailerRegimes.isEmpty() && !isGrid(retailerRegimes, retailers, count)) {
      throw new InvalidFieldException(
          "retailerRegimes",
          "must have "
              + retailers
              + " lists, one for each retailer, of "
              + count
              + " distributions");
    }
    if (transitions.isEmpty() && persistence.isEmpty()) {
      throw new InvalidFieldException("persistence", "is missing; give it, or transitions");
    }
    if (!transitions.isEmpty() && !isGrid(transitions, count, count)) {
      throw new InvalidFieldException(
          "transitions", "must have " + count + " rows of " + count + " probabilities");
    }
    for (int from = 0; from < transitions.size(); from++) {
      double sum = transitions.get(from).stream().mapToDouble(p -> p).sum();
      if (Math.abs(sum - 1) > TOLERANCE) {
        throw new InvalidFieldException(
            "transitions." + from, "must add up to 1, not " + (float) sum);
      }
    }
  }

  private static boolean isGrid(List<? extends List<?>> rows, int height, int width) {
    return rows.size() == height && rows.stream().allMatch(row -> row.size() == width);
  }

  List<DemandDistribution> distributionsOf(int retailer) {
    return retailerRegimes.isEmpty() ? regimes : retailerRegimes.get(retailer);
  }

  /** The transition probabilities from this regime. */
  double[] movesFrom(int regime) {
    if (!transitions.isEmpty()) {
      double sum = transitions.get(regime).stream().mapToDouble(p -> p).sum();
      return transitions.get(regime).stream().mapToDouble(p -> p / sum).toArray();
    }
    double stay = persistence.orElseThrow();
    double[] moves = new double[distributionsOf(0).size()];
    Arrays.setAll(moves, next -> next == regime ? stay : (1 - stay) / (moves.length - 1));
    return moves;
  }

  Scoring scoring() {
    return new Scoring(Scoring.Measure.COST, Scoring.Per.PERIOD, periods);
  }

  boolean delayed() {
    return timeline == Timeline.DELAYED;
  }

  /** A period's holding or stockout cost at one retailer. */
  double stockCost(int stock, int demand) {
    return stock > demand ? holdingCost * (stock - demand) : stockoutCost * (demand - stock);
  }
}
