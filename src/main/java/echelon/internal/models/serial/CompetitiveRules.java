package echelon.internal.models.serial;

import echelon.internal.models.serial.CompetitiveSettings.Firm;
import echelon.internal.models.serial.CompetitiveSettings.Penalty;
import echelon.internal.models.serial.CompetitiveSettings.Visibility;
import java.util.List;
import java.util.function.IntFunction;

/** Zhao and Qiu's chain: orders arrive at once, before demand. Rewards are negated costs. */
final class CompetitiveRules implements Chain {
  static final int SUPPLIER = 0;
  static final int RETAILER = 1;

  private final CompetitiveSettings settings;
  private final List<StageSpec> specs;

  CompetitiveRules(CompetitiveSettings settings, Visibility visibility) {
    this.settings = settings;
    IntFunction<List<Integer>> sees =
        stage -> visibility.informs(stage) ? List.of(1 - stage) : List.of();
    specs =
        List.of(
            new StageSpec("supplier", settings.supplier().capacity(), sees.apply(SUPPLIER)),
            new StageSpec("retailer", settings.retailer().capacity(), sees.apply(RETAILER)));
  }

  @Override
  public List<StageSpec> specs() {
    return specs;
  }

  @Override
  public void ship(int[] stocks, int[] orders, PeriodOutcome outcome) {
    Firm supplier = settings.supplier();
    int made = Math.min(orders[SUPPLIER], supplier.capacity() - stocks[SUPPLIER]);
    int asked = Math.min(orders[RETAILER], settings.retailer().capacity() - stocks[RETAILER]);
    int shipped = Math.min(asked, stocks[SUPPLIER] + made);
    outcome.orders[SUPPLIER] = made;
    outcome.orders[RETAILER] = asked;
    outcome.delivered[SUPPLIER] = shipped;
    outcome.stockouts[SUPPLIER] = asked - shipped;
    outcome.stocks[SUPPLIER] = stocks[SUPPLIER] + made - shipped;
    outcome.rewards[SUPPLIER] =
        -supplier.costOfReceiving(made)
            - supplier.holdingCost() * outcome.stocks[SUPPLIER]
            - supplier.stockoutCost() * (asked - shipped);
    outcome.rewards[RETAILER] = -settings.retailer().costOfReceiving(shipped);
    outcome.shelf = stocks[RETAILER] + shipped;
  }

  @Override
  public double salesReward(int sold, int lacking, int left) {
    return -settings.retailer().holdingCost() * left - settings.retailer().stockoutCost() * lacking;
  }

  @Override
  public double solverBonus(Shelf shelf) {
    return penaltyRebate(shelf.soldOut(), shelf.lacking);
  }

  /** The part of the expected stockout penalty that the as-tabulated setting does not charge. */
  double penaltyRebate(double soldOut, double lacking) {
    return settings.penalty() == Penalty.AS_TABULATED
        ? (1 - soldOut) * settings.retailer().stockoutCost() * lacking
        : 0;
  }
}
