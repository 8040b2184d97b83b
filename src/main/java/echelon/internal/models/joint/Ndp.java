package echelon.internal.models.joint;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.data.DemandDistribution;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The neuro-dynamic programming loop of Bauso, Giarré and Pesenti: each retailer plans against the
 * predictor, the plans are simulated through the protocol, and the predictor counts what happened.
 * It is a heuristic, which need not settle.
 */
final class Ndp {
  private static final int SOBOL_DIMENSIONS = 1_000;

  /** The cost has settled if the last iteration moved it by less than this share. */
  private static final double SETTLED = 0.01;

  private final JointSettings settings;
  private final List<Store> stores;
  private final Consensus consensus;
  private final Predictor predictor = new Predictor();
  private final List<Iteration> iterations = new ArrayList<>();
  private final SobolSequenceGenerator sobol;
  private final double[] shifts;
  private Coalition coalition;

  /**
   * One iteration's plans.
   *
   * @param changes how many thresholds differ from the iteration before
   * @param rounds the mean rounds of averaging on a simulated day
   */
  private record Iteration(double cost, long changes, double rounds) {}

  /** Runs at least one iteration. {@code cost} is only reported; it does not affect the plans. */
  Ndp(JointReplenishment scenario, ToDoubleFunction<Coalition> cost, Deadline deadline) {
    settings = scenario.settings;
    stores = scenario.stores;
    consensus = new Consensus(scenario.links);
    RandomStream random = new RandomStream(RandomStream.derive(settings.ndp().seed(), "ndp"));
    shifts = random.doubles((long) stores.size() * (settings.days() + 1)).toArray();
    sobol = new SobolSequenceGenerator(Math.min(SOBOL_DIMENSIONS, shifts.length));
    coalition = improve();
    for (long changes = 0; ; ) {
      double rounds = 0;
      for (int run = 0; run < settings.ndp().runs(); run++) {
        rounds += (double) simulate() / settings.ndp().runs() / settings.days();
      }
      iterations.add(new Iteration(cost.applyAsDouble(coalition), changes, rounds));
      if (finished() || deadline.passed()) {
        return;
      }
      List<ReorderPlan> before = coalition.plans;
      coalition = improve();
      changes =
          IntStream.range(0, stores.size())
              .mapToLong(i -> coalition.plans.get(i).differences(before.get(i)))
              .sum();
    }
  }

  private Coalition improve() {
    return new Coalition(
        stores.stream().map(store -> ReorderPlan.sharing(store, predictor)).toList(), consensus);
  }

  /** Simulates the next point of a randomly shifted Sobol sequence. Returns the rounds used. */
  private long simulate() {
    double[] point = sobol.nextVector();
    IntToDoubleFunction draw = i -> (point[i % point.length] + shifts[i]) % 1;
    int[] stocks = new int[stores.size()];
    Arrays.setAll(stocks, i -> opening(stores.get(i), draw.applyAsDouble(i)));
    long rounds = 0;
    for (int day = 0, yesterday = 0; day < settings.days(); day++) {
      Consensus.Agreement agreement = coalition.meet(day, i -> stocks[i]);
      rounds += agreement.rounds();
      if (day > 0) {
        predictor.count(day - 1, yesterday, agreement.active());
      }
      yesterday = agreement.active();
      for (int i = 0; i < stocks.length; i++) {
        Store store = stores.get(i);
        int level = coalition.plans.get(i).level(day, agreement.active(), store.step(stocks[i]));
        double share = draw.applyAsDouble((day + 1) * stocks.length + i);
        stocks[i] = store.stock(level) - store.demand(day).quantile(share);
      }
    }
    return rounds;
  }

  /** A random initial stock, which is how the paper explores. */
  private int opening(Store store, double draw) {
    return store.initial <= 0
        ? store.initial
        : Math.min(
            settings.capacity(),
            new DemandDistribution.Poisson(store.initial).tabulate().quantile(draw));
  }

  Coalition coalition() {
    return coalition;
  }

  boolean finished() {
    return iterations.size() == settings.ndp().iterations();
  }

  private Iteration last() {
    return iterations.get(iterations.size() - 1);
  }

  private boolean costSettled() {
    return iterations.size() > 1
        && Math.abs(last().cost() - iterations.get(iterations.size() - 2).cost())
            <= SETTLED * last().cost();
  }

  List<Indicator> figures() {
    return List.of(
        Indicator.amount("iterations", "iterations", iterations.size()),
        Indicator.amount("costSettled", "cost settled", costSettled() ? 1 : 0),
        Indicator.amount("rounds", "rounds a day", last().rounds()),
        Indicator.amount(
            "messages", "messages a day", last().rounds() * consensus.links.messagesPerRound()));
  }

  /** {@code costs} says how the cost column was found. */
  ResultTable history(String costs) {
    ResultTable table =
        new ResultTable(
            "ndp",
            "The NDP loop",
            List.of("iteration", "cost", "thresholds changed", "rounds a day", "messages a day"));
    for (int i = 0; i < iterations.size(); i++) {
      Iteration one = iterations.get(i);
      table
          .row()
          .count(i + 1L)
          .amounts(3, one.cost())
          .amounts(0, i == 0 ? Double.NaN : (double) one.changes())
          .amounts(1, one.rounds(), one.rounds() * consensus.links.messagesPerRound());
    }
    String cost =
        costSettled()
            ? "The cost has settled: the last iteration moved it by under 1%."
            : "The cost has not settled to within 1%.";
    boolean still = iterations.size() > 1 && last().changes() == 0;
    return table
        .note(costs)
        .note(
            cost
                + " The thresholds "
                + (still ? "have stopped changing." : "were still changing."));
  }
}
