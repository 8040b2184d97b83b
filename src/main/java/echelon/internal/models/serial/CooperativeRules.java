package echelon.internal.models.serial;

import echelon.internal.models.serial.CooperativeSettings.Stage;
import java.util.ArrayList;
import java.util.List;

/** Wei's chain: stages ship from their opening stock, and goods arrive at the end of the period. */
final class CooperativeRules implements Chain {
  private final double price;
  private final Stage[] stages;
  private final List<StageSpec> specs = new ArrayList<>();

  /** A stage that sees its customer's stock can count on the room that its shipment frees. */
  private final boolean[] foresees;

  CooperativeRules(CooperativeSettings settings, SharingPattern sharing) {
    price = settings.price();
    stages = settings.stages().toArray(Stage[]::new);
    foresees = new boolean[stages.length];
    for (int stage = 0; stage < stages.length; stage++) {
      specs.add(
          new StageSpec(stages[stage].name(), stages[stage].capacity(), sharing.seenBy(stage)));
      foresees[stage] = sharing.sees(stage, stage + 1);
    }
  }

  @Override
  public List<StageSpec> specs() {
    return specs;
  }

  @Override
  public void ship(int[] stocks, int[] orders, PeriodOutcome outcome) {
    int retailer = stages.length - 1;
    for (int at = retailer; at >= 0; at--) {
      Stage stage = stages[at];
      int shipped = 0;
      double reward = -stage.holdingCost() * stocks[at];
      if (at < retailer) {
        shipped = Math.min(stocks[at], outcome.orders[at + 1]);
        outcome.delivered[at] = shipped;
        outcome.stockouts[at] = outcome.orders[at + 1] - shipped;
        reward +=
            stages[at + 1].unitCost() * shipped - stage.stockoutCost() * outcome.stockouts[at];
      }
      outcome.orders[at] =
          Math.min(orders[at], stage.capacity() - stocks[at] + (foresees[at] ? shipped : 0));
      int received = at == 0 ? outcome.orders[at] : Math.min(stocks[at - 1], outcome.orders[at]);
      outcome.rewards[at] =
          reward - stage.unitCost() * received - (received > 0 ? stage.setupCost() : 0);
      outcome.stocks[at] = stocks[at] - shipped + received;
    }
    outcome.shelf = stocks[retailer];
    outcome.arriving = outcome.stocks[retailer] - stocks[retailer];
  }

  @Override
  public double salesReward(int sold, int lacking, int left) {
    return price * sold - stages[stages.length - 1].stockoutCost() * lacking;
  }
}
