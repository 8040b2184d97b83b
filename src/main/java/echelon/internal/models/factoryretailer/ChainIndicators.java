package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.Step;
import echelon.internal.models.Indicator;
import echelon.internal.models.Indicators;
import echelon.internal.play.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Service, stock, bullwhip and honesty over many simulated days. */
final class ChainIndicators implements Indicators {
  private final Moments[] info =
      Stream.generate(Moments::new).limit(Layout.INFO.size()).toArray(Moments[]::new);
  private final long[] speeches = new long[Speech.values().length];

  @Override
  public void accept(Step step) {
    for (int entry = 0; entry < info.length; entry++) {
      info[entry].add(step.info()[entry]);
    }
    speeches[(int) step.info()[Layout.INFO_SPEECH]]++;
  }

  @Override
  public List<Indicator> result() {
    List<Indicator> result = new ArrayList<>();
    Moments demand = info[Layout.INFO_DEMAND];
    for (int agent : List.of(RETAILER, FACTORY)) {
      String name = agent == RETAILER ? "retailer" : "factory";
      int block = Layout.block(agent);
      double delivered = info[block + Layout.INFO_DELIVERED].mean();
      double stockout = info[block + Layout.INFO_STOCKOUT].mean();
      result.add(
          Indicator.share(
              name + "FillRate", name + " fill rate", delivered / (delivered + stockout)));
      result.add(
          Indicator.amount(
              name + "MeanStock", name + " mean stock", info[block + Layout.INFO_STOCK].mean()));
      result.add(Indicator.amount(name + "Stockouts", name + " stockouts a day", stockout));
      result.add(
          Indicator.amount(
              name + "Overflow",
              name + " overflow a day",
              info[block + Layout.INFO_OVERFLOW].mean()));
      result.add(
          Indicator.amount(
              name + "Bullwhip",
              name + " bullwhip ratio",
              info[block + Layout.INFO_ORDER].variance() / demand.variance()));
    }
    double days = (double) demand.count();
    result.add(Indicator.share("silent", "factory silent", speeches[Speech.SILENT.code()] / days));
    result.add(
        Indicator.share("truthful", "factory truthful", speeches[Speech.TRUTH.code()] / days));
    result.add(Indicator.share("lying", "factory lying", speeches[Speech.LIE.code()] / days));
    return result;
  }
}
