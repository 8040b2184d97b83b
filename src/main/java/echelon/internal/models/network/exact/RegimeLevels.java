package echelon.internal.models.network.exact;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.data.Markov;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.View;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * One firm with backlog and {@link Markov} demand. If it sees the regime, a base-stock level for
 * each regime is optimal (Song and Zipkin 1993, "Inventory control in a fluctuating demand
 * environment").
 *
 * <p>Stock cannot be sent back when demand falls, so a level may lie below the regime's own
 * newsvendor level, but not below the lowest of those. Relative value iteration over that range
 * finds them.
 */
public final class RegimeLevels {
  private static final double MOST_WORK = 5e9;
  private static final double PRECISION = 1e-10;

  private final Layout layout;
  private final Firm firm;
  private final Markov demand;
  private final Conditions conditions;
  private final List<Demand> tables;

  /** By the first period's regime, the demand that an order must cover. */
  private final List<LeadTimeDemand> covers;

  /** A level for each regime, and the profit a period under them. */
  public record Solution(List<Integer> levels, double profit) {}

  public RegimeLevels(Layout layout, Markov demand) {
    this.layout = layout;
    this.demand = demand;
    firm = layout.network.firm(0);
    conditions = Conditions.oneFirmWithMovingDemand(layout.network, "the solution for regimes");
    tables = demand.regimes().stream().map(layout.network.volumes()::tabulate).toList();
    List<LeadTimeDemand> later = Collections.nCopies(tables.size(), LeadTimeDemand.ZERO);
    for (int periods = 0; periods <= layout.network.link(0).delay(); periods++) {
      List<LeadTimeDemand> rest = later;
      later =
          IntStream.range(0, tables.size())
              .mapToObj(
                  regime ->
                      LeadTimeDemand.of(tables.get(regime), 1)
                          .plus(LeadTimeDemand.mixture(rest, demand.transitions().get(regime))))
              .toList();
    }
    covers = later;
  }

  private void requireRoom(int swing) {
    conditions.require(
        layout.network.link(0).limit()
            >= swing + Conditions.peak(layout.network.demand(0).orElseThrow()),
        "a maxOrder that does not bind");
  }

  /** The best level that is the same in every regime. */
  public OrderRules baseStock() {
    requireRoom(0);
    LeadTimeDemand cover = LeadTimeDemand.mixture(covers, demand.stationary());
    int level = cover.bestLevel(firm.holdingCost(), firm.shortageCost());
    return OrderRules.proven(
        layout,
        RuleFamily.BASE_STOCK,
        List.of(new OrderRules.Level(level, false, level, layout.network.link(0))),
        layout.network.margins()[0] - cover.cost(level, firm.holdingCost(), firm.shortageCost()));
  }

  /** The optimum of a firm that sees the regime. */
  public Solution solve(Deadline deadline) {
    IntSummaryStatistics myopic =
        covers.stream()
            .mapToInt(cover -> cover.bestLevel(firm.holdingCost(), firm.shortageCost()))
            .summaryStatistics();
    int lowest = myopic.getMin();
    int positions = myopic.getMax() - lowest + 1;
    requireRoom(positions - 1);
    double[][] values = new double[tables.size()][positions];
    double sweep =
        (double) tables.size()
            * positions
            * (tables.size() + Math.min(positions, layout.network.demand(0).orElseThrow().max()));
    for (double work = sweep; work < MOST_WORK; work += sweep) {
      if (deadline.passed()) {
        throw Solver.outOfTime();
      }
      double[][] costs =
          IntStream.range(0, tables.size())
              .mapToObj(regime -> costs(regime, lowest, values))
              .toArray(double[][]::new);
      DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
      List<Integer> levels = new ArrayList<>();
      double reference = values[0][0];
      for (int regime = 0; regime < costs.length; regime++) {
        int best = positions - 1;
        for (int position = best; position >= 0; position--) {
          best = costs[regime][position] <= costs[regime][best] ? position : best;
          double change = costs[regime][best] - values[regime][position];
          changes.accept(change);
          // Half steps converge even if the regimes take turns.
          values[regime][position] += change / 2 - reference;
        }
        levels.add(lowest + best);
      }
      // The smallest and the largest change bound the optimal cost.
      if (changes.getMax() - changes.getMin() <= PRECISION * (1 + changes.getMax())) {
        return new Solution(levels, layout.network.margins()[0] - changes.getMax());
      }
    }
    throw Solver.tooLarge(positions + " positions in regimes that change slowly");
  }

  /**
   * The cost of ordering up to each position from the {@code lowest} on, with the value of what
   * follows.
   */
  private double[] costs(int regime, int lowest, double[][] values) {
    double[] next = new double[values[0].length];
    for (int other = 0; other < values.length; other++) {
      double chance = demand.transitions().get(regime).get(other);
      for (int position = 0; position < next.length; position++) {
        next[position] += chance * values[other][position];
      }
    }
    Demand table = tables.get(regime);
    double[] costs = new double[next.length];
    for (int level = 0; level < costs.length; level++) {
      // Any position below the lowest is raised at least to that, and so has its value.
      costs[level] =
          covers.get(regime).cost(lowest + level, firm.holdingCost(), firm.shortageCost())
              + next[0];
      for (int units = 0; units < level && units <= table.max(); units++) {
        costs[level] += table.probability(units) * (next[level - units] - next[0]);
      }
    }
    return costs;
  }

  /** For a firm that does see the regime. */
  public Benchmark optimum(Solution best) {
    View view = layout.observation(0);
    int position = view.indexOf(layout.firm(0).position());
    int first = view.indexOf(layout.firm(0).regimes().get(0).first());
    Policy policy =
        (observation, action) -> {
          int regime =
              IntStream.range(0, tables.size())
                  .filter(one -> observation[first + one] == 1)
                  .findAny()
                  .orElseThrow();
          action[0] =
              Math.max(
                  0,
                  Math.min(
                      best.levels().get(regime) - (int) observation[position],
                      layout.network.link(0).limit()));
        };
    return Benchmark.of(
        Method.EXACT,
        new double[] {best.profit()},
        "a level for each regime: " + StringUtils.join(best.levels(), ", "),
        agent -> policy);
  }
}
