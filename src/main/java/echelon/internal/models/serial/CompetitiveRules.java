package echelon.internal.models.serial;

import echelon.internal.models.serial.CompetitiveSettings.Firm;
import echelon.internal.models.serial.CompetitiveSettings.Penalty;
import echelon.internal.models.serial.CompetitiveSettings.Visibility;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Zhao and Qiu's chain: orders arrive at once, before demand. Rewards are costs with the sign
 * turned.
 */
final class CompetitiveRules implements Chain {
  static final int SUPPLIER = 0;
  static final int RETAILER = 1;

  private final CompetitiveSettings settings;
  private final List<Post> posts;

  CompetitiveRules(CompetitiveSettings settings, Visibility visibility) {
    this.settings = settings;
    IntFunction<List<Integer>> sees =
        stage -> visibility.informs(stage) ? List.of(1 - stage) : List.of();
    posts =
        List.of(
            new Post("supplier", settings.supplier().capacity(), sees.apply(SUPPLIER)),
            new Post("retailer", settings.retailer().capacity(), sees.apply(RETAILER)));
  }

  @Override
  public List<Post> posts() {
    return posts;
  }

  @Override
  public void ship(int[] stocks, int[] orders, PeriodOutcome period) {
    Firm supplier = settings.supplier();
    int made = Math.min(orders[SUPPLIER], supplier.capacity() - stocks[SUPPLIER]);
    int asked = Math.min(orders[RETAILER], settings.retailer().capacity() - stocks[RETAILER]);
    int shipped = Math.min(asked, stocks[SUPPLIER] + made);
    period.orders[SUPPLIER] = made;
    period.orders[RETAILER] = asked;
    period.delivered[SUPPLIER] = shipped;
    period.stockouts[SUPPLIER] = asked - shipped;
    period.stocks[SUPPLIER] = stocks[SUPPLIER] + made - shipped;
    period.rewards[SUPPLIER] =
        -supplier.costOfReceiving(made)
            - supplier.holdingCost() * period.stocks[SUPPLIER]
            - supplier.stockoutCost() * (asked - shipped);
    period.rewards[RETAILER] = -settings.retailer().costOfReceiving(shipped);
    period.shelf = stocks[RETAILER] + shipped;
  }

  @Override
  public double salesReward(int sold, int lacking, int left) {
    return -settings.retailer().holdingCost() * left - settings.retailer().stockoutCost() * lacking;
  }

  @Override
  public double solverBonus(Shelf shelf) {
    return penaltyRebate(shelf.soldOut(), shelf.lacking);
  }

  /** How much less than the expected penalty the scenario has the solvers charge. */
  double penaltyRebate(double soldOut, double lacking) {
    return settings.penalty() == Penalty.AS_TABULATED
        ? (1 - soldOut) * settings.retailer().stockoutCost() * lacking
        : 0;
  }
}
