package echelon.internal.models.regime;

import echelon.core.BadInputException;
import echelon.internal.pomdp.Belief;
import echelon.internal.pomdp.Labels;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.pomdp.SparseRow;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The coordinator's problem without carry-over as plain tables, for other solvers.
 *
 * <p>In a POMDP file the observation depends on the state reached, so the exported state is the
 * previous period's regime. If the uniform start is not stationary, an extra state, {@code
 * opening}, comes first. A file needs finitely many actions, so each action pairs a send rule with
 * the levels that are best at one point of a belief grid.
 */
final class RegimeExport {
  private static final int ENTRIES = 1_000_000;
  private static final int MAX_BELIEFS = 200;

  private RegimeExport() {}

  static PomdpTables of(Market market) {
    if (market.settings.limit().phases() > 1 || !market.settings.limit().allows(0)) {
      throw new BadInputException("a scenario with a message limit cannot be exported");
    }
    RegimePomdp model =
        new RegimePomdp(
            market, new SignalMerging(market.regimes, SignalMerging.Bias.COARSER), Deadline.NONE);
    int regimes = market.regimes;
    int beliefs =
        Math.min(MAX_BELIEFS, ENTRIES / model.actions() / model.observations() / (regimes + 1));
    List<double[]> priors = new ArrayList<>();
    List<String> states = new ArrayList<>();
    for (int regime = 0; regime < regimes; regime++) {
      priors.add(market.settings.movesFrom(regime));
      states.add("regime" + regime);
    }
    double[] start = market.start();
    double[] moved = market.start();
    market.predict(start, moved);
    boolean stationary = MathArrays.distanceInf(moved, start) < 1e-12;
    if (!stationary) {
      priors.add(start);
      states.add("opening");
    }
    List<double[]> grid = new ArrayList<>(Simplex.grid(regimes, beliefs));
    grid.addAll(priors);
    List<String> actions = new ArrayList<>();
    List<SparseRow> transitions = new ArrayList<>();
    List<SparseRow> sensing = new ArrayList<>();
    List<Double> rewards = new ArrayList<>();
    for (int action = 0; action < model.actions(); action++) {
      List<SparseRow> observationRows = observationRows(model, action).subList(0, priors.size());
      Set<List<Double>> variants = new LinkedHashSet<>();
      for (double[] belief : grid) {
        double[] reward = model.reward(Belief.of(0, belief), action);
        if (variants.add(
            priors.stream().map(prior -> Belief.of(0, prior).expect(reward)).toList())) {
          actions.add(name(model.rule(action)) + "-levels" + variants.size());
          priors.forEach(prior -> transitions.add(SparseRow.of(prior)));
          sensing.addAll(observationRows);
        }
      }
      variants.forEach(rewards::addAll);
    }
    return new PomdpTables(
        model.discount,
        true,
        false,
        Labels.named(states),
        Labels.named(actions),
        Labels.numbered(model.observations()),
        stationary ? SparseRow.of(start) : new SparseRow(new int[] {regimes}, new double[] {1}),
        transitions,
        sensing,
        rewards);
  }

  private static List<SparseRow> observationRows(RegimePomdp model, int action) {
    List<double[]> signals = model.signals(action);
    Stream<double[]> byRegime =
        IntStream.range(0, model.states)
            .mapToObj(regime -> signals.stream().mapToDouble(signal -> signal[regime]).toArray());
    return Stream.concat(byRegime, Stream.of(new double[] {1})).map(SparseRow::of).toList();
  }

  private static String name(SendRule rule) {
    if (rule.threshold() < 0) {
      return rule.above() ? "send" : "silence";
    }
    return (rule.above() ? "above" : "upTo") + rule.threshold();
  }
}
