package echelon.internal.play;

import java.util.List;

/**
 * The observations from which an agent can make an order-up-to level that follows the demand.
 *
 * @param order its position, and what a dual-index rule adds to the level
 * @param forecasts of the demand that the order must cover, from the fastest to react to the
 *     slowest
 * @param error the usual size of their error
 * @param adjustment how far seasons and known columns have moved them
 * @param scale the size of one period's demand; at least 1
 */
public record ForecastForm(
    OrderForm order, List<String> forecasts, String error, String adjustment, String scale) {
  /** See {@link OrderForm#within}. */
  public ForecastForm within(int earlierHeads, String prefix) {
    return new ForecastForm(
        order.within(earlierHeads, prefix),
        forecasts.stream().map(prefix::concat).toList(),
        prefix + error,
        prefix + adjustment,
        prefix + scale);
  }
}
