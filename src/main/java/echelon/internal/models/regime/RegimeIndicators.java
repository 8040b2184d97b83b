package echelon.internal.models.regime;

import echelon.core.Step;
import echelon.internal.sim.Indicator;
import echelon.internal.sim.Indicators;
import java.util.List;

/** Where the cost comes from, the fill rate, and how much is said. */
final class RegimeIndicators implements Indicators {
  private final RegimeSettings settings;
  private double periods;
  private double left;
  private double lost;
  private double demand;
  private double messages;
  private double rounds;

  RegimeIndicators(RegimeSettings settings) {
    this.settings = settings;
  }

  @Override
  public void accept(Step step) {
    double[] info = step.info();
    for (int retailer = 0; retailer < settings.retailers(); retailer++) {
      double wanted = info[RegimeLayout.block(retailer) + RegimeLayout.INFO_DEMAND];
      double surplus = info[RegimeLayout.block(retailer) + RegimeLayout.INFO_LEVEL] - wanted;
      left += Math.max(0, surplus);
      lost += Math.max(0, -surplus);
      demand += wanted;
    }
    messages += info[RegimeLayout.INFO_MESSAGES];
    rounds += Math.signum(info[RegimeLayout.INFO_MESSAGES]);
    periods++;
  }

  @Override
  public List<Indicator> result() {
    return List.of(
        Indicator.amount("holdingCost", "holding cost", settings.holdingCost() * left / periods),
        Indicator.amount("stockoutCost", "stockout cost", settings.stockoutCost() * lost / periods),
        Indicator.amount(
            "messageCost", "message cost", settings.messageCost() * messages / periods),
        Indicator.share("fillRate", "fill rate", 1 - lost / demand),
        Indicator.amount("messages", "messages a period", messages / periods),
        Indicator.share("rounds", "periods with a message", rounds / periods));
  }
}
