package echelon.internal.models.regime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.pomdp.Labels;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.pomdp.SparseRow;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.testing.Cli;
import echelon.testing.Pomdps;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FullFormTest {
  private static final double[][] DEMAND = {{0.7, 0.2, 0.1}, {0.1, 0.2, 0.7}};
  private static final double STAY = 0.9;
  private static final double MESSAGE = 0.01;

  private static double stockCost(int regime, int level) {
    return IntStream.range(0, 3)
        .mapToDouble(d -> DEMAND[regime][d] * (level > d ? level - d : 1.5 * (d - level)))
        .sum();
  }

  /**
   * The paper's POMDP as it stands, for two retailers to level 2: a state is the regime, both
   * stocks and the demands just seen, and each retailer has a level of its own.
   */
  private static PomdpTables flat(int opening) {
    int states = 2 * 9 * 9;
    List<SparseRow> moves = new ArrayList<>();
    List<SparseRow> sensing = new ArrayList<>();
    List<Double> rewards = new ArrayList<>();
    for (int action = 0; action < 18; action++) {
      for (int state = 0; state < states; state++) {
        double[] next = new double[states];
        double cost = action / 9 * 2 * MESSAGE;
        for (int outcome = 0; outcome < 18; outcome++) {
          int regime = outcome / 9;
          int first = Math.max(state / 27 % 3 - outcome / 3 % 3, action / 3 % 3);
          int second = Math.max(state / 9 % 3 - outcome % 3, action % 3);
          double chance =
              DEMAND[state / 81][outcome / 3 % 3]
                  * DEMAND[state / 81][outcome % 3]
                  * (regime == state / 81 ? STAY : 1 - STAY);
          next[regime * 81 + first * 27 + second * 9 + outcome % 9] += chance;
          cost += chance * (stockCost(regime, first) + stockCost(regime, second));
        }
        moves.add(SparseRow.of(next));
        sensing.add(new SparseRow(new int[] {action < 9 ? 0 : state % 9}, new double[] {1}));
        rewards.add(-cost);
      }
    }
    SparseRow start =
        new SparseRow(new int[] {36 * opening, 81 + 36 * opening}, new double[] {0.5, 0.5});
    return new PomdpTables(
        0.6,
        true,
        false,
        Labels.numbered(states),
        Labels.numbered(18),
        Labels.numbered(9),
        start,
        moves,
        sensing,
        rewards);
  }

  @Tag("slow")
  @Test
  void theFactoredFormBoundsTheFlatPomdp() {
    Scenario scenario =
        Scenarios.open(
            "two-retailers --set prescriptions=common --set maxLevel=2 --set stockoutCost=1.5 --set"
                + " discount=0.6 --set precision=0.002 --set"
                + " regimes=[{\"kind\":\"table\",\"probabilities\":[0.7,0.2,0.1]},{\"kind\":\"table\",\"probabilities\":[0.1,0.2,0.7]}]"
                + " --set persistence="
                + STAY
                + " --set messageCost="
                + MESSAGE);
    Benchmark full = scenario.solvable().newSolver(Deadline.NONE).solve("full-form");
    Interval ours = full.interval().orElseThrow();
    int opening =
        ((RegimeRetailers) scenario.problem())
            .market
            .shops
            .get(0)
            .bestLevel(new double[] {0.5, 0.5});
    Interval flat = Pomdps.solve(flat(opening), 0.005).negated();
    assertThat(ours.lower()).isLessThanOrEqualTo(flat.upper());
    assertThat(ours.upper()).isBetween(flat.lower(), flat.upper() + 0.005);
    assertThat(ours.width()).isLessThan(0.01);
    assertThat(full.figures().get(0).value())
        .isCloseTo(ours.upper(), within(4 * full.figures().get(1).value() + ours.width()));
  }

  @Test
  void whereItDoesNotFitTheScoreboardSaysSo() {
    assertThat(
            Cli.ok(
                    "solve two-retailers --set prescriptions=common --set timeline=same --episodes"
                        + " 2")
                .out())
        .contains("No full-form", "planned and bounded without carry-over");
  }
}
