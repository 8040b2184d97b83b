package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.models.factoryretailer.BaseStockSearch.Levels;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Sums;
import echelon.internal.solve.search.HorizonCoordination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Searches for order tables {@code [day][agent][observation]}. An agent observes its own inventory,
 * and an informed retailer also observes the factory's stock.
 *
 * <p>The search runs on the chain without its limit on stockout days, which has far fewer states
 * and, under good policies, nearly the same values. The result is then refined on the real chain.
 */
final class TableSearch {
  /** The demand quantiles that the factory supplies in the first starting tables. */
  private static final double[] SUPPLY_QUANTILES = {0.5, 0.6, 0.75, 0.85, 0.95, 0.99};

  private static final int GENERATIONS = 4;
  private static final int MUTANTS = 10;

  // Steps per sweep above which a quick search tries only a few starts, or is not run at all.
  private static final double THOROUGH_STEPS = 4e7;
  private static final double MAX_STEPS = 4e8;

  /** The limit for the real chain is higher, because it is swept only for the final refinement. */
  private static final double MAX_FINISHING_STEPS = 2e9;

  /** The work limit for one climb of a quick search; selfish responses can be slow to settle. */
  private static final double CLIMB_STEPS = 2e9;

  private static final int MIN_SWEEPS = 6;

  private final ChainSettings settings;
  private final Demand demand;
  private final ChainModel real;
  private final ChainModel relaxed;
  private final Levels baseStock;
  private final boolean informed;
  private final Deadline deadline;

  /** {@code informed} says whether the retailer's tables may depend on the factory's stock. */
  TableSearch(
      ChainModel real, ChainModel relaxed, Levels baseStock, boolean informed, Deadline deadline) {
    settings = real.settings;
    demand = real.demand;
    this.real = real;
    this.relaxed = relaxed;
    this.baseStock = baseStock;
    this.informed = informed;
    this.deadline = deadline;
  }

  private static boolean within(ChainSettings settings, Demand demand, double steps) {
    return !settings.searchesQuickly() || ChainModel.sweepSteps(settings, demand) <= steps;
  }

  static boolean affordable(ChainSettings settings, Demand demand) {
    return within(settings.withoutStockoutLimit(), demand, MAX_STEPS)
        && within(settings, demand, MAX_FINISHING_STEPS);
  }

  private ObservationFunction observed(ChainModel model) {
    return new ObservationFunction(model, (agent, state) -> model.view(state, agent, informed));
  }

  private HorizonCoordination coordination(ChainModel model) {
    long sweeps = (long) (CLIMB_STEPS / ChainModel.sweepSteps(model.settings, demand));
    return new HorizonCoordination(
            model.transitions, observed(model), settings.days(), model.equals(relaxed), deadline)
        .limitedTo(settings.searchesQuickly() ? Math.max(MIN_SWEEPS, sweeps) : Long.MAX_VALUE);
  }

  /** Tables that follow one rule, from agent and state to order, on every day. */
  private int[][][] everyDay(IntBinaryOperator rule) {
    IntBinaryOperator limited =
        (agent, state) ->
            Math.max(0, Math.min(rule.applyAsInt(agent, state), real.choices(agent) - 1));
    int[][] day = observed(relaxed).tabulate(limited);
    return HorizonCoordination.copy(
        Collections.nCopies(settings.days(), day).toArray(int[][][]::new));
  }

  int[][][] baseStockTables() {
    int[] levels = {baseStock.retailer(), baseStock.factory()};
    return everyDay((agent, state) -> levels[agent] - relaxed.position(state, agent));
  }

  /** An uninformed retailer's policy, in the larger tables of an informed one. */
  int[][][] inform(int[][][] tables) {
    ObservationFunction observed = observed(relaxed);
    return Arrays.stream(tables)
        .map(
            day -> observed.tabulate((agent, state) -> day[agent][relaxed.inventory(state, agent)]))
        .toArray(int[][][]::new);
  }

  /** The local optimum that one start led to, and the team's value there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Attempt(int[] supply, int[][][] tables, double value) {}

  /**
   * Starts with a factory that raises each stock to its entry in {@code supply}, and a retailer
   * that orders up to {@code level}, but no more than it knows the factory to have.
   */
  private Attempt attempt(int level, int[] supply) {
    int onTheWay = BaseStockSearch.onTheWay(settings, demand, FACTORY);
    int[][][] tables =
        everyDay(
            (agent, state) -> {
              int stock = relaxed.stock(state, FACTORY);
              int position = relaxed.position(state, agent);
              int known = informed ? Math.max(stock, supply[stock]) : supply[0];
              return agent == FACTORY
                  ? supply[stock] + onTheWay - position
                  : Math.min(level - position, known);
            });
    return new Attempt(supply, tables, coordination(relaxed).cooperate(tables));
  }

  /** The best tables found for the team, which are never worse than {@code fallback}. */
  int[][][] cooperate(int[][][] fallback) {
    List<int[][][]> found = new ArrayList<>(List.of(fallback, evolve().tables()));
    if (settings.hasLeadTime()) {
      // The starts so far assume instant supply. With lead times, selfish or steady orders may win.
      int[][][] selfish = baseStockTables();
      compete(selfish);
      List<int[][][]> starts =
          List.of(
              HorizonCoordination.copy(selfish),
              everyDay((agent, state) -> (int) demand.mean()),
              everyDay((agent, state) -> (int) demand.mean() + 1));
      starts.forEach(start -> coordination(relaxed).cooperate(start));
      found.add(selfish);
      found.addAll(starts);
    }
    int[][][] best =
        Collections.max(found, Comparator.comparingDouble(tables -> Sums.of(rewards(tables))));
    coordination(real).cooperate(best);
    return best;
  }

  /** Lets the firms respond selfishly, in place. See {@link HorizonCoordination#compete}. */
  int compete(int[][][] tables) {
    coordination(relaxed).compete(tables);
    return coordination(real).compete(tables);
  }

  /**
   * Knowing the factory's stock pays only if its supply varies with that stock, and neither firm
   * gains by changing alone. So the best start's supply is mutated for a few generations.
   */
  private Attempt evolve() {
    boolean thorough = within(relaxed.settings, demand, THOROUGH_STEPS);
    int level = baseStock.retailer();
    List<Integer> levels =
        informed || !thorough
            ? List.of(level + 1)
            : List.of(level - 1, level, level + 1, level + 2);
    int generations = informed && thorough ? GENERATIONS : 0;
    RandomStream random = new RandomStream(0);
    try (WorkerPool pool = new WorkerPool(WorkerPool.cores())) {
      Attempt best = bestOf(pool, levels, supplies(thorough));
      for (int generation = 0; generation < generations && !deadline.passed(); generation++) {
        int[] parent = best.supply();
        List<int[]> mutants = Stream.generate(() -> mutate(parent, random)).limit(MUTANTS).toList();
        Attempt child = bestOf(pool, levels, mutants);
        best = child.value() > best.value() ? child : best;
      }
      return best;
    }
  }

  private List<int[]> supplies(boolean thorough) {
    double[] shares = thorough ? SUPPLY_QUANTILES : new double[] {0.85};
    int stocks = settings.factory().capacity() + 1;
    List<int[]> supplies = new ArrayList<>();
    for (int quantile : Arrays.stream(shares).mapToInt(demand::quantile).distinct().toArray()) {
      supplies.add(IntStream.range(0, stocks).map(stock -> quantile + 1).toArray());
      if (informed) {
        supplies.add(
            IntStream.range(0, stocks).map(stock -> quantile + Math.min(2, stock)).toArray());
      }
    }
    return supplies;
  }

  private Attempt bestOf(WorkerPool pool, List<Integer> levels, List<int[]> supplies) {
    int count = levels.size();
    return Collections.max(
        pool.map(
            count * supplies.size(), i -> attempt(levels.get(i % count), supplies.get(i / count))),
        Comparator.comparingDouble(Attempt::value));
  }

  /** Changes the supply by one unit over a random range of the stocks that can occur. */
  private static int[] mutate(int[] supply, RandomStream random) {
    int occurring = Math.min(supply.length, Math.max(0, NumberUtils.max(supply)) + 1);
    int from = random.nextInt(occurring);
    int to = Math.min(supply.length, from + 1 + random.nextInt(occurring / 2 + 1));
    int change = random.nextBoolean() ? 1 : -1;
    return IntStream.range(0, supply.length)
        .map(stock -> supply[stock] + (stock >= from && stock < to ? change : 0))
        .toArray();
  }

  double[] rewards(int[][][] tables) {
    ObservationFunction observed = observed(real);
    return real.evaluate((day, state) -> observed.action(tables[day], state));
  }

  /** The tables as policies. A factory that may choose is truthful if the retailer is informed. */
  Benchmark benchmark(int[][][] tables, String detail) {
    List<DecisionTable> policies = List.of(policy(tables, RETAILER), policy(tables, FACTORY));
    return Benchmark.ofTables(Method.BEST_FOUND, rewards(tables), detail, policies);
  }

  private DecisionTable policy(int[][][] tables, int agent) {
    boolean listens = informed && agent == RETAILER;
    InventoryStates inventories = real.inventories(agent);
    ChainLayout.Observation seen = real.layout.observations.get(agent);
    List<Axis> axes = new ArrayList<>(inventories.axes(real.layout, Sight.OWN));
    axes.add(1, new Axis("day", seen.day, settings.days()));
    if (listens) {
      axes.add(1, seen.schema.axis(seen.message));
    }
    ToIntFunction<int[]> order =
        at -> {
          int day = at[listens ? 2 : 1];
          int inventory = inventories.at(at[0], at, listens ? 3 : 2);
          // The first day may start in silence, but the initial stock is common knowledge.
          int message = day == 0 ? settings.factory().initialStock() : at[1];
          return tables[day][agent][listens ? real.view(inventory, message) : inventory];
        };
    return DecisionTable.of(
        Sight.OWN, axes, (informed ? Speech.TRUTH : Speech.SILENT).code(), order);
  }
}
