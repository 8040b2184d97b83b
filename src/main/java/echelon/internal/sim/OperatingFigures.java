package echelon.internal.sim;

import echelon.core.Step;
import echelon.internal.play.Moments;
import echelon.spi.Indicator;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Builds indicators from averages over periods. Each quantity is computed from a step's info. */
public final class OperatingFigures implements Indicators {
  private final List<Consumer<double[]>> trackers = new ArrayList<>();
  private final List<Supplier<Indicator>> figures = new ArrayList<>();

  /** The sum over the firms of a function of two of their figures. */
  public static ToDoubleFunction<double[]> sum(
      int[] first, int[] second, DoubleBinaryOperator term) {
    return info -> {
      double sum = 0;
      for (int firm = 0; firm < first.length; firm++) {
        sum += term.applyAsDouble(info[first[firm]], info[second[firm]]);
      }
      return sum;
    };
  }

  public DoubleSupplier mean(ToDoubleFunction<double[]> quantity) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    trackers.add(info -> values.accept(quantity.applyAsDouble(info)));
    return () -> values.getSum() / (double) values.getCount();
  }

  /** Like {@link #sum} for two figures of a ledger, averaged over the periods. */
  public DoubleSupplier mean(
      Ledger ledger, String first, String second, DoubleBinaryOperator term) {
    return mean(sum(ledger.positions(first), ledger.positions(second), term));
  }

  public Moments track(ToDoubleFunction<double[]> quantity) {
    Moments moments = new Moments();
    trackers.add(info -> moments.add(quantity.applyAsDouble(info)));
    return moments;
  }

  public OperatingFigures watch(Consumer<double[]> tracker) {
    trackers.add(tracker);
    return this;
  }

  public OperatingFigures amount(String key, String label, DoubleSupplier value) {
    figures.add(() -> Indicator.amount(key, label, value.getAsDouble()));
    return this;
  }

  public OperatingFigures share(String key, String label, DoubleSupplier value) {
    figures.add(() -> Indicator.share(key, label, value.getAsDouble()));
    return this;
  }

  /** The share of demand that is met at once. */
  public OperatingFigures fillRate(
      String key, String label, DoubleSupplier unmet, DoubleSupplier demand) {
    return share(key, label, () -> 1 - unmet.getAsDouble() / demand.getAsDouble());
  }

  /** Adds each firm's figures. The ledger must have order, delivered, stock and stockout. */
  public OperatingFigures serviceAndBullwhip(Ledger ledger, int customerDemand) {
    Moments demand = track(info -> info[customerDemand]);
    for (int firm = 0; firm < ledger.firms().size(); firm++) {
      String name = ledger.firms().get(firm);
      int order = ledger.positions("order")[firm];
      int delivered = ledger.positions("delivered")[firm];
      int stock = ledger.positions("stock")[firm];
      int stockout = ledger.positions("stockout")[firm];
      Moments unmet = track(info -> info[stockout]);
      Moments orders = track(info -> info[order]);
      Moments wanted = track(info -> info[delivered] + info[stockout]);
      fillRate(name + "FillRate", name + " fill rate", unmet::mean, wanted::mean);
      amount(name + "MeanStock", name + " mean stock", track(info -> info[stock])::mean);
      amount(name + "Stockouts", name + " stockouts a day", unmet::mean);
      DoubleSupplier bullwhip = () -> orders.variance() / demand.variance();
      amount(name + "Bullwhip", name + " bullwhip ratio", bullwhip);
    }
    return this;
  }

  @Override
  public void accept(Step step) {
    for (int i = 0; i < trackers.size(); i++) {
      trackers.get(i).accept(step.info());
    }
  }

  @Override
  public List<Indicator> result() {
    return figures.stream().map(Supplier::get).toList();
  }
}
