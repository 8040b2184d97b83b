package echelon.internal.models.factoryretailer;

import echelon.core.Step;
import echelon.internal.sim.Indicator;
import echelon.internal.sim.Indicators;
import echelon.internal.sim.StockIndicators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The usual figures of each firm, with overflow and the factory's honesty. */
final class ChainIndicators implements Indicators {
  private static final List<String> NAMES = Layout.AGENTS;

  private final StockIndicators firms =
      new StockIndicators(
          IntStream.range(0, NAMES.size()).mapToObj(ChainIndicators::firm).toList(),
          Layout.INFO_DEMAND,
          Layout.INFO.size());
  private final long[] speeches = new long[Speech.values().length];

  private static StockIndicators.Firm firm(int agent) {
    int block = Layout.block(agent);
    return new StockIndicators.Firm(
        NAMES.get(agent),
        block + Layout.INFO_ORDER,
        block + Layout.INFO_DELIVERED,
        block + Layout.INFO_STOCK,
        block + Layout.INFO_STOCKOUT);
  }

  @Override
  public void accept(Step step) {
    firms.accept(step);
    speeches[(int) step.info()[Layout.INFO_SPEECH]]++;
  }

  @Override
  public List<Indicator> result() {
    List<Indicator> result = new ArrayList<>(firms.result());
    for (int agent = 0; agent < NAMES.size(); agent++) {
      String name = NAMES.get(agent);
      result.add(
          Indicator.amount(
              name + "Overflow",
              name + " overflow a day",
              firms.mean(Layout.block(agent) + Layout.INFO_OVERFLOW)));
    }
    double days = (double) Arrays.stream(speeches).sum();
    result.add(Indicator.share("silent", "factory silent", speeches[Speech.SILENT.code()] / days));
    result.add(
        Indicator.share("truthful", "factory truthful", speeches[Speech.TRUTH.code()] / days));
    result.add(Indicator.share("lying", "factory lying", speeches[Speech.LIE.code()] / days));
    return result;
  }
}
