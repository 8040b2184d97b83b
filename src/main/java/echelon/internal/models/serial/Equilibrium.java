package echelon.internal.models.serial;

import static echelon.internal.models.serial.CompetitiveRules.RETAILER;
import static echelon.internal.models.serial.CompetitiveRules.SUPPLIER;

import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.models.serial.CompetitiveSettings.Visibility;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Sums;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.longrun.PolicyIteration.Ties;
import echelon.internal.solve.search.Solution;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Algorithms 1 to 4 of Zhao and Qiu: the firms respond to each other in turn until policies and
 * beliefs converge or cycle. A firm that sees only its own stock optimises against its belief about
 * the other, so the result is a Nash equilibrium only under full sharing. Which one is found
 * depends on the starting point and on how ties are broken.
 */
final class Equilibrium {
  private static final double EPSILON = 1e-7;
  private static final int MAX_ROUNDS = 1_000;

  private final Visibility visibility;
  private final Game game;
  private final SerialModel model;
  private final LocalProblems local;
  private final int[][] tables;
  private final double[][][] deliveries;
  private final double[][] orders;

  /** The average reward that each uninformed firm expects from its own MDP. */
  private final double[] estimates = {Double.NaN, Double.NaN};

  /** The policies and beliefs at the end of a round. */
  private record Round(String policies, List<Double> beliefs) {
    boolean near(Round other) {
      return policies.equals(other.policies)
          && IntStream.range(0, beliefs.size())
              .allMatch(i -> Math.abs(beliefs.get(i) - other.beliefs.get(i)) < EPSILON);
    }
  }

  private Equilibrium(
      CompetitiveSettings settings, Visibility visibility, Game game, Demand demand) {
    this.visibility = visibility;
    this.game = game;
    model = game.model();
    local = new LocalProblems(settings, model);
    int levels = model.choices(RETAILER);
    // At first the retailer expects to get what it orders, and the supplier that it orders its
    // demand.
    deliveries = new double[levels][levels][levels];
    for (double[][] byOrder : deliveries) {
      IntStream.range(0, levels).forEach(order -> byOrder[order][order] = 1);
    }
    double[] distribution = new double[levels];
    Arrays.setAll(distribution, units -> units <= demand.max() ? demand.probability(units) : 0);
    distribution[levels - 1] += Sums.of(distribution) == 0 ? 1 : 0;
    orders = new double[model.choices(SUPPLIER)][levels];
    Arrays.stream(orders).forEach(row -> normaliseInto(distribution, row));
    LongRun supplied = local.retailer(deliveries);
    IntBinaryOperator first =
        (stage, stock) ->
            stage == RETAILER ? supplied.action(stock) : model.chain.capacity(stage) - stock;
    tables =
        game.observed()
            .tabulate((stage, state) -> first.applyAsInt(stage, model.amount(state, stage)));
  }

  static Benchmark find(
      CompetitiveSettings settings,
      Visibility visibility,
      Game game,
      Demand demand,
      Deadline deadline) {
    Equilibrium search = new Equilibrium(settings, visibility, game, demand);
    int cycle = search.settle(deadline);
    List<Indicator> figures = new ArrayList<>();
    StringBuilder detail = new StringBuilder("selfish firms, " + Names.of(visibility) + " sharing");
    if (visibility != Visibility.FULL) {
      detail.append(", a fixed point of beliefs");
    }
    for (int stage : List.of(SUPPLIER, RETAILER)) {
      if (!visibility.informs(stage)) {
        String name = game.model().chain.name(stage);
        double cost = -search.estimates[stage];
        figures.add(Indicator.amount(name + "OwnEstimate", name + "'s own estimate", cost));
        detail.append(Names.format(", the %s estimates its cost at %.3f", name, cost));
      }
    }
    Benchmark found =
        game.benchmark(Method.BEST_FOUND, search.joint(), detail.toString(), Sight.OWN);
    return found
        .withCycle(cycle)
        .with(figures)
        .withGains(
            game.model().chain.names(),
            stage -> game.bestResponse(stage, found::policy, deadline).orElseThrow());
  }

  private int settle(Deadline deadline) {
    List<Round> history = new ArrayList<>();
    do {
      switch (visibility) {
        case FULL -> bothInformed();
        case NONE -> neitherInformed();
        case SUPPLIER_SEES -> supplierInformed();
        case RETAILER_SEES -> retailerInformed();
      }
      Stream<double[]> rows =
          Stream.concat(Arrays.stream(deliveries).flatMap(Arrays::stream), Arrays.stream(orders));
      Round round =
          new Round(
              Arrays.deepToString(tables), rows.flatMapToDouble(Arrays::stream).boxed().toList());
      // Beliefs may oscillate as they converge, so it is a cycle only if a policy changed too.
      boolean changed = false;
      for (int back = 1; back <= history.size(); back++) {
        Round earlier = history.get(history.size() - back);
        if ((back == 1 || changed) && round.near(earlier)) {
          return back;
        }
        changed |= !earlier.policies().equals(round.policies());
      }
      history.add(round);
    } while (history.size() < MAX_ROUNDS && !deadline.passed());
    return 0;
  }

  /** Algorithm 1. */
  private void bothInformed() {
    respondInformed(RETAILER, Ties.CURRENT);
    respondInformed(SUPPLIER, Ties.CURRENT);
  }

  /** Algorithm 2: each firm's belief comes from the steady state of the other's own MDP. */
  private void neitherInformed() {
    LongRun retailer = respondLocally(RETAILER, local.retailer(deliveries));
    double[] asked = new double[deliveries.length];
    IntStream.range(0, asked.length)
        .forEach(stock -> asked[retailer.action(stock)] += retailer.occupancy()[stock]);
    Arrays.stream(orders).forEach(row -> normaliseInto(asked, row));
    LongRun supplier = respondLocally(SUPPLIER, local.supplier(orders));
    double[] available = new double[orders.length];
    IntStream.range(0, available.length)
        .forEach(stock -> available[stock + supplier.action(stock)] += supplier.occupancy()[stock]);
    IntStream.range(0, deliveries.length).forEach(stock -> believeDeliveries(stock, available));
  }

  /** Algorithm 3. */
  private void supplierInformed() {
    respondLocally(RETAILER, local.retailer(deliveries));
    respondInformed(SUPPLIER, Ties.LOWEST);
    LongRun joint = joint().value();
    double[][] available = new double[deliveries.length][orders.length];
    for (int state = 0; state < model.states(); state++) {
      available[model.amount(state, RETAILER)][
              model.amount(state, SUPPLIER) + model.amount(joint.action(state), SUPPLIER)] +=
          joint.occupancy()[state];
    }
    IntStream.range(0, deliveries.length)
        .forEach(stock -> believeDeliveries(stock, available[stock]));
  }

  /** Algorithm 4. */
  private void retailerInformed() {
    respondLocally(SUPPLIER, local.supplier(orders));
    respondInformed(RETAILER, Ties.LOWEST);
    LongRun joint = joint().value();
    double[][] asked = new double[orders.length][deliveries.length];
    for (int state = 0; state < model.states(); state++) {
      asked[model.amount(state, SUPPLIER)][model.amount(joint.action(state), RETAILER)] +=
          joint.occupancy()[state];
    }
    IntStream.range(0, orders.length).forEach(stock -> normaliseInto(asked[stock], orders[stock]));
  }

  private void respondInformed(int stage, Ties ties) {
    tables[stage] = game.respond(tables, stage, ties);
  }

  private LongRun respondLocally(int stage, LongRun optimum) {
    tables[stage] = IntStream.range(0, tables[stage].length).map(optimum::action).toArray();
    estimates[stage] = optimum.gain();
    return optimum;
  }

  /** Updates the retailer's belief from the distribution of the supplier's available stock. */
  private void believeDeliveries(int stock, double[] available) {
    for (int order = 0; order < deliveries.length; order++) {
      double[] delivered = new double[deliveries.length];
      for (int units = 0; units < available.length; units++) {
        delivered[Math.min(order, units)] += available[units];
      }
      normaliseInto(delivered, deliveries[stock][order]);
    }
  }

  /** Leaves the belief unchanged if all weights are zero. */
  private static void normaliseInto(double[] weights, double[] belief) {
    double sum = Sums.of(weights);
    if (sum > 0) {
      Arrays.setAll(belief, i -> Math.max(0, weights[i]) / sum);
    }
  }

  private Solution joint() {
    return game.problem().evaluate(tables.clone());
  }
}
