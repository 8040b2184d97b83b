package echelon.internal.models.regime;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.sim.Ledger;
import echelon.internal.sim.OperatingFigures;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.Schema;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.spi.Indicators;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The positions in this model's observations, state and info, and how they are reported. */
final class RegimeLayout implements Reporting {
  /** The value of a message that was not sent. */
  static final int SILENT = -1;

  private final RegimeSettings settings;
  final List<AgentSpec> agents;

  // Positions in each retailer's observation. A belief omits the first regime's probability.
  final int stock;
  final int demand;
  final int mayTalk;
  final int roundsLeft;
  final int periodsLeft;
  final int belief;
  final int sharedBelief;
  final int said;

  final Schema state = new Schema();
  final int stateRegime;
  final int stateStocks;
  final Ledger ledger = new Ledger();
  final int regime = ledger.add("regime");
  private final int meanBelief = ledger.add("belief");
  final int messages = ledger.add("messages");
  private final int round = ledger.add("round");

  RegimeLayout(RegimeSettings settings, int regimes, int maxDemand) {
    this.settings = settings;
    List<String> names =
        IntStream.rangeClosed(1, settings.retailers()).mapToObj(i -> "r" + i).toList();
    Schema seen = new Schema();
    stock = seen.add("stock", 0, settings.maxLevel());
    demand = seen.add("demand", 0, maxDemand);
    mayTalk = seen.add("mayTalk", 0, 1);
    roundsLeft = seen.add("roundsLeft", 0, settings.limit().roundsLeft(0));
    periodsLeft = seen.add("periodsLeft", 1, settings.limit().periodsLeft(0));
    belief = seen.add(regimes - 1, i -> "belief-" + (i + 1), 0, 1);
    sharedBelief = seen.add(regimes - 1, i -> "sharedBelief-" + (i + 1), 0, 1);
    said = seen.add(names.size(), i -> names.get(i) + ".said", SILENT, maxDemand);
    List<ActionHead> actions =
        List.of(
            ActionHead.order("order", settings.maxLevel(), "stock"),
            settings.delayed()
                ? ActionHead.choice("send", 2)
                : ActionHead.choice("sendRule", 2 * maxDemand + 2));
    agents = names.stream().map(name -> new AgentSpec(name, seen.features(), actions)).toList();

    stateRegime = state.add("regime", 0, regimes - 1);
    stateStocks = state.add(names.size(), i -> names.get(i) + ".stock", 0, settings.maxLevel());
    ledger.addForEachFirm(names, (firm, figure) -> firm + "." + figure, "level", "demand", "said");
  }

  /**
   * Reduces a belief to one number for the chart: the expected regime index. A round of messages is
   * marked at the same height.
   */
  void showBelief(double[] chances, double[] info) {
    double mean = 0;
    for (int each = 1; each < chances.length; each++) {
      mean += each * chances[each];
    }
    info[meanBelief] = mean;
    info[round] = info[messages] > 0 ? mean : Double.NaN;
  }

  /** Where the cost comes from, the fill rate, and how much is said. */
  @Override
  public Indicators newIndicators() {
    OperatingFigures figures = new OperatingFigures();

    DoubleSupplier left =
        figures.mean(ledger, "level", "demand", (level, wanted) -> Math.max(0, level - wanted));
    DoubleSupplier lost =
        figures.mean(ledger, "level", "demand", (level, wanted) -> Math.max(0, wanted - level));
    DoubleSupplier demanded = figures.mean(ledger, "level", "demand", (level, wanted) -> wanted);
    DoubleSupplier sent = figures.mean(info -> info[messages]);
    DoubleSupplier rounds = figures.mean(info -> Math.signum(info[messages]));
    return figures
        .amount("holdingCost", "holding cost", () -> settings.holdingCost() * left.getAsDouble())
        .amount("stockoutCost", "stockout cost", () -> settings.stockoutCost() * lost.getAsDouble())
        .amount("messageCost", "message cost", () -> settings.messageCost() * sent.getAsDouble())
        .fillRate("fillRate", "fill rate", lost, demanded)
        .amount("messages", "messages a period", sent)
        .share("rounds", "periods with a message", rounds);
  }

  @Override
  public TraceLayout trace() {
    return new TraceLayout(
        ledger.columns(),
        List.of(),
        new Chart(
            "The true regime, r1's belief about it, and the rounds of messages",
            List.of("regime", "belief"),
            List.of("round")),
        new Chart(
            "Level and demand at r1, and the messages sent",
            List.of("r1.level", "r1.demand"),
            ledger.charted("said")));
  }
}
