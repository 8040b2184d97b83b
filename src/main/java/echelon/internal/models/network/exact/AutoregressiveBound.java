package echelon.internal.models.network.exact;

import echelon.core.Policy;
import echelon.internal.data.Autoregressive;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.View;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * A limit on what one firm with backlog can earn under {@link Autoregressive} demand (Lee, So and
 * Tang 2000, "The value of information sharing in a two-level supply chain").
 *
 * <p>Given the past, the demand that an order must cover is normal, and no order does better
 * against it than the newsvendor's. A firm could always place that order if orders could be
 * negative.
 */
public final class AutoregressiveBound {
  /** With a mean of so many standard deviations, demand is cut at 0 too seldom to matter. */
  private static final double LEAST_MEAN = 5;

  private final Layout layout;
  private final Autoregressive demand;
  private final int periods;

  /** The standard deviation of the demand that an order must cover. */
  private final double spread;

  private final double safetyFactor;

  public AutoregressiveBound(Layout layout, Autoregressive demand) {
    this.layout = layout;
    this.demand = demand;
    Conditions.oneFirmWithMovingDemand(layout.network, "the bound for ar1 demand")
        .require(
            demand.sd() >= 1 && demand.mean() >= LEAST_MEAN * demand.stationarySd(),
            "an sd of at least 1, and demand that stays well above 0");
    periods = layout.network.link(0).delay() + 1;
    spread =
        demand.sd()
            * Math.sqrt(
                IntStream.rangeClosed(1, periods)
                    .mapToDouble(this::response)
                    .map(one -> one * one)
                    .sum());
    Firm firm = layout.network.firm(0);
    safetyFactor =
        new NormalDistribution()
            .inverseCumulativeProbability(
                firm.shortageCost() / (firm.shortageCost() + firm.holdingCost()));
  }

  /** What a shock of 1 adds to the demand of so many periods, its own first. */
  private double response(int count) {
    return (1 - StrictMath.pow(demand.rho(), count)) / (1 - demand.rho());
  }

  public double profit() {
    Firm firm = layout.network.firm(0);
    // Rounding a single period's demand saves up to this share. Over more periods it adds to the
    // variance instead.
    double rounding = periods == 1 ? 1 / (12 * spread * spread) : 0;
    return layout.network.margins()[0]
        - (1 - rounding)
            * (firm.holdingCost() + firm.shortageCost())
            * new NormalDistribution().density(safetyFactor)
            * spread;
  }

  /** Orders up to the newsvendor's level, as far as that takes no negative order. */
  public Policy policy() {
    View view = layout.observation(0);
    int position = view.indexOf(layout.firm(0).position());
    int latest = view.indexOf(layout.firm(0).customers().request());
    double slope = demand.rho() * response(periods);
    return (observation, action) -> {
      long level =
          Math.round(
              periods * demand.mean()
                  + slope * (observation[latest] - demand.mean())
                  + safetyFactor * spread);
      action[0] =
          (int)
              Math.max(
                  0,
                  Math.min(level - (long) observation[position], layout.network.link(0).limit()));
    };
  }
}
