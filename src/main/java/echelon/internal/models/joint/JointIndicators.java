package echelon.internal.models.joint;

import echelon.core.Step;
import echelon.internal.sim.Indicator;
import echelon.internal.sim.Indicators;
import java.util.List;

/** How full the trucks are, and how well customers are served. */
final class JointIndicators implements Indicators {
  private final int retailers;
  private double days;
  private double trucks;
  private double orders;
  private double demand;
  private double late;
  private double held;

  JointIndicators(int retailers) {
    this.retailers = retailers;
  }

  @Override
  public void accept(Step step) {
    double[] info = step.info();
    days++;
    trucks += Math.signum(info[JointLayout.INFO_ACTIVE]);
    orders += info[JointLayout.INFO_ACTIVE];
    for (int retailer = 0; retailer < retailers; retailer++) {
      double wanted = info[JointLayout.block(retailer) + JointLayout.INFO_DEMAND];
      double stock = info[JointLayout.block(retailer) + JointLayout.INFO_STOCK];
      demand += wanted;
      late += Math.min(wanted, Math.max(0, -stock));
      held += Math.max(0, stock);
    }
  }

  @Override
  public List<Indicator> result() {
    return List.of(
        Indicator.share("orderDays", "days with an order", trucks / days),
        Indicator.amount("ordersPerTruck", "orders on such a day", orders / trucks),
        Indicator.share("fillRate", "fill rate", 1 - late / demand),
        Indicator.amount("meanStock", "mean stock of all", held / days));
  }
}
