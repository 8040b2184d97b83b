package echelon.internal.sim;

import echelon.core.Step;
import echelon.internal.play.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Service, stock and bullwhip for each firm, from the info of many simulated periods. */
public final class StockIndicators implements Indicators {
  private final List<Firm> firms;
  private final int demand;
  private final Moments[] info;

  /** A firm's name, and where the info has its figures. */
  public record Firm(String name, int order, int delivered, int stock, int stockout) {}

  public StockIndicators(List<Firm> firms, int demand, int infoSize) {
    this.firms = firms;
    this.demand = demand;
    info = Stream.generate(Moments::new).limit(infoSize).toArray(Moments[]::new);
  }

  @Override
  public void accept(Step step) {
    for (int entry = 0; entry < info.length; entry++) {
      info[entry].add(step.info()[entry]);
    }
  }

  /** The mean of any info entry. */
  public double mean(int entry) {
    return info[entry].mean();
  }

  @Override
  public List<Indicator> result() {
    List<Indicator> result = new ArrayList<>();
    for (Firm firm : firms) {
      String name = firm.name();
      double delivered = mean(firm.delivered());
      result.add(
          Indicator.share(
              name + "FillRate",
              name + " fill rate",
              delivered / (delivered + mean(firm.stockout()))));
      result.add(Indicator.amount(name + "MeanStock", name + " mean stock", mean(firm.stock())));
      result.add(
          Indicator.amount(name + "Stockouts", name + " stockouts a day", mean(firm.stockout())));
      result.add(
          Indicator.amount(
              name + "Bullwhip",
              name + " bullwhip ratio",
              info[firm.order()].variance() / info[demand].variance()));
    }
    return result;
  }
}
