package echelon.internal.models.regime;

import echelon.core.Policy;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.pomdp.AlphaSet;
import echelon.internal.pomdp.Belief;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The common-information approach (Nayyar, Mahajan and Teneketzis 2013), without carry-over. A
 * fictitious coordinator knows only the messages, and prescribes how each retailer maps its private
 * demand to an action. That is a POMDP, whose bounds hold among the allowed prescriptions.
 */
record Coordinator(Market market, RegimePomdp model, Certificate certificate) {
  private static final long WORK = 70_000_000_000L;
  private static final int SCAN = 1_000;
  private static final int MAX_ROWS = 40;

  /** Empty if the deadline passes before the problem is even set up. */
  static Optional<Coordinator> solve(Market market, Deadline deadline) {
    SignalMerging coarser = new SignalMerging(market.regimes, SignalMerging.Bias.COARSER);
    RegimePomdp playable = new RegimePomdp(market, coarser, deadline);
    SignalMerging finer = new SignalMerging(market.regimes, SignalMerging.Bias.FINER);
    RegimePomdp unbeatable =
        coarser.lossless() ? playable : new RegimePomdp(market, finer, deadline);
    if (!playable.complete() || !unbeatable.complete()) {
      return Optional.empty();
    }
    Certificate certificate = Certificate.of(market.settings, playable, unbeatable, WORK, deadline);
    return Optional.of(new Coordinator(market, playable, certificate));
  }

  Policy retailer(int retailer) {
    boolean common = market.settings.prescriptions() == RegimeSettings.Prescriptions.COMMON;
    return new FilteringRetailer(
        market, retailer, common ? Filter.Memory.NONE : Filter.Memory.LATEST, plan());
  }

  private FilteringRetailer.Plan plan() {
    List<AlphaSet> vectors = certificate.vectors();
    Belief belief = model.start();
    return (period, phase, prior) -> {
      belief.set(phase, prior);
      return model.rule(vectors.get(phase).best(belief).action());
    };
  }

  /** Tabulates the send rule over the beliefs that are possible after one regime transition. */
  ResultTable talk() {
    ResultTable table = market.regimes == 2 ? talkAlongLine() : talkOnGrid();
    return market.settings.limit().phases() > 1
        ? table.note("This is the rule before any of the message limit has been used.")
        : table;
  }

  private ResultTable talkAlongLine() {
    FilteringRetailer.Plan plan = plan();
    double low = Math.min(0.5, Math.min(market.move(0, 1), market.move(1, 1)));
    double high = Math.max(0.5, Math.max(market.move(0, 1), market.move(1, 1)));
    String title = "When the coordinator talks, by the common belief in the second regime";
    ResultTable table = new ResultTable("talk", title, "from", "to", "rule");
    double from = low;
    SendRule rule = plan.rule(0, 0, new double[] {1 - low, low});
    for (int i = 1; i <= SCAN + 1; i++) {
      double at = Math.min(high, low + (high - low) * i / SCAN);
      SendRule here = plan.rule(0, 0, new double[] {1 - at, at});
      if (i > SCAN || !here.equals(rule)) {
        table.row().amounts(3, from, at).text(rule.describe());
        from = at;
        rule = here;
      }
    }
    return table;
  }

  private ResultTable talkOnGrid() {
    FilteringRetailer.Plan plan = plan();
    List<String> columns = new ArrayList<>();
    IntStream.range(0, market.regimes).forEach(regime -> columns.add("regime " + regime));
    columns.add("rule");
    String title = "When the coordinator talks, by the common belief in each regime";
    ResultTable table = new ResultTable("talk", title, columns);
    for (double[] last : Simplex.grid(market.regimes, MAX_ROWS)) {
      double[] belief = market.start();
      market.predict(last, belief);
      table.row().amounts(3, belief).text(plan.rule(0, 0, belief).describe());
    }
    return table;
  }
}
