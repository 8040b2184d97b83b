package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.Sight;
import echelon.internal.data.Demand;
import echelon.internal.models.factoryretailer.BaseStockSearch.Levels;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Sums;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.horizon.HorizonEvaluator;
import echelon.internal.solve.search.HorizonCoordination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * Looks for tables from the day, an agent's own stock and what it heard to its order.
 *
 * <p>The search runs on the chain without its limit on stockout days, which has far fewer states
 * and, under good policies, nearly the same values. The result is then finished on the real chain.
 */
final class TableSearch {
  /** The shares of days on which the factory's supply in a first start covers demand. */
  private static final double[] SUPPLY_QUANTILES = {0.5, 0.6, 0.75, 0.85, 0.95, 0.99};

  private static final int GENERATIONS = 4;
  private static final int MUTANTS = 10;

  // In a quick search: above these steps a sweep, few starts are tried; and none.
  private static final double THOROUGH_STEPS = 4e7;
  private static final double MAX_STEPS = 4e8;

  /** The real chain is swept only to finish. */
  private static final double MAX_FINISHING_STEPS = 2e9;

  /** The limit on one climb of a quick search; selfish responses can wander for long. */
  private static final double CLIMB_STEPS = 2e9;

  private static final int MIN_SWEEPS = 6;

  private final ChainSettings settings;
  private final Demand demand;
  private final Deadline deadline;
  private final Transitions real;
  private final Supplier<Transitions> relaxed;

  /** Kept, because the informed search starts from it. */
  private final Map<Levels, Tables> uninformed = new HashMap<>();

  /**
   * Tables {@code [day][agent][observation]}, and whether the retailer's depend on the factory's
   * stock.
   */
  static final class Tables {
    final int[][][] orders;
    final boolean informed;

    Tables(int[][][] orders, boolean informed) {
      this.orders = orders;
      this.informed = informed;
    }
  }

  TableSearch(ChainSettings settings, Demand demand, Transitions real, Deadline deadline) {
    this.settings = settings;
    this.demand = demand;
    this.real = real;
    this.deadline = deadline;
    relaxed =
        Suppliers.memoize(
            () -> new Transitions(new ChainModel(settings.withoutStockoutLimit(), demand)));
  }

  private static boolean within(ChainSettings settings, Demand demand, double steps) {
    return !settings.searchesQuickly() || ChainModel.sweepSteps(settings, demand) <= steps;
  }

  static boolean affordable(ChainSettings settings, Demand demand) {
    return within(settings.withoutStockoutLimit(), demand, MAX_STEPS)
        && within(settings, demand, MAX_FINISHING_STEPS);
  }

  private ObservationFunction observed(Transitions transitions, boolean informed) {
    ChainModel model = (ChainModel) transitions.model();
    return new ObservationFunction(model, (agent, state) -> model.view(state, agent, informed));
  }

  private HorizonCoordination coordination(
      Transitions transitions, boolean informed, boolean coverAll) {
    double steps =
        ChainModel.sweepSteps(
            transitions.equals(real) ? settings : settings.withoutStockoutLimit(), demand);
    return new HorizonCoordination(
            transitions, observed(transitions, informed), settings.days(), coverAll, deadline)
        .limitedTo(
            settings.searchesQuickly()
                ? Math.max(MIN_SWEEPS, (long) (CLIMB_STEPS / steps))
                : Long.MAX_VALUE);
  }

  /** The same rule on every day, from agent and state to order. */
  private int[][][] everyDay(boolean informed, IntBinaryOperator rule) {
    int[][] day =
        observed(relaxed.get(), informed)
            .tabulate(
                (agent, state) ->
                    Math.max(
                        0,
                        Math.min(rule.applyAsInt(agent, state), settings.firm(agent).maxOrder())));
    return HorizonCoordination.copy(
        Collections.nCopies(settings.days(), day).toArray(int[][][]::new));
  }

  private int[][][] baseStock(Levels levels, boolean informed) {
    ChainModel model = (ChainModel) relaxed.get().model();
    return everyDay(
        informed,
        (agent, state) ->
            (agent == RETAILER ? levels.retailer() : levels.factory())
                - model.position(state, agent));
  }

  /**
   * A start, and the local optimum that it leads to. The factory raises each stock to its entry in
   * {@code supply}; the retailer orders up to a level, but no more than it knows the factory to
   * have.
   */
  private final class Attempt {
    final int[] supply;
    final int[][][] orders;
    final double value;

    Attempt(int level, int[] supply, boolean informed) {
      this.supply = supply;
      ChainModel model = (ChainModel) relaxed.get().model();
      int onTheWay = BaseStockSearch.onTheWay(settings, demand, FACTORY);
      orders =
          everyDay(
              informed,
              (agent, state) -> {
                int stock = model.stock(state, FACTORY);
                return agent == FACTORY
                    ? supply[stock] + onTheWay - model.position(state, FACTORY)
                    : Math.min(
                        level - model.position(state, RETAILER),
                        informed ? Math.max(stock, supply[stock]) : supply[0]);
              });
      value = coordination(relaxed.get(), informed, true).cooperate(orders);
    }
  }

  /**
   * The best tables found for the team: never worse than the base-stock pair, nor for being
   * informed.
   */
  Tables decentralized(Levels baseStock, boolean informed) {
    return informed
        ? search(baseStock, true)
        : uninformed.computeIfAbsent(baseStock, levels -> search(levels, false));
  }

  private Tables search(Levels baseStock, boolean informed) {
    int[][][] fallback =
        informed ? inform(decentralized(baseStock, false).orders) : baseStock(baseStock, false);
    Tables best =
        Stream.concat(
                Stream.of(fallback, evolve(baseStock.retailer(), informed).orders),
                forLeadTimes(baseStock, informed))
            .map(orders -> new Tables(orders, informed))
            .max(Comparator.comparingDouble(tables -> Sums.of(rewards(tables))))
            .orElseThrow();
    coordination(real, informed, false).cooperate(best.orders);
    return best;
  }

  /**
   * The starts above suit instant supply. With lead times, selfish firms' tables can be a better
   * one, and so can steady orders.
   */
  private Stream<int[][][]> forLeadTimes(Levels baseStock, boolean informed) {
    if (!settings.hasLeadTime()) {
      return Stream.empty();
    }
    int[][][] selfish = equilibrium(baseStock, informed).tables().orders;
    List<int[][][]> starts =
        List.of(
            HorizonCoordination.copy(selfish),
            everyDay(informed, (agent, state) -> (int) demand.mean()),
            everyDay(informed, (agent, state) -> (int) demand.mean() + 1));
    starts.forEach(start -> coordination(relaxed.get(), informed, true).cooperate(start));
    return Stream.concat(Stream.<int[][][]>of(selfish), starts.stream());
  }

  /**
   * Word of the factory's stock pays only if its supply varies with that stock, and no firm gains
   * by making that change alone. So the best start's supply is varied at random for some
   * generations.
   */
  private Attempt evolve(int level, boolean informed) {
    int stocks = settings.factory().capacity() + 1;
    boolean thorough = within(settings.withoutStockoutLimit(), demand, THOROUGH_STEPS);
    List<int[]> supplies = new ArrayList<>();
    for (int supply :
        Arrays.stream(thorough ? SUPPLY_QUANTILES : new double[] {0.85})
            .mapToInt(share -> demand.quantile(share) + 1)
            .distinct()
            .toArray()) {
      supplies.add(IntStream.range(0, stocks).map(stock -> supply).toArray());
      if (informed) {
        supplies.add(
            IntStream.range(0, stocks)
                .map(stock -> Math.min(supply + 1, stock + supply - 1))
                .toArray());
      }
    }
    RandomStream random = new RandomStream(0);
    try (WorkerPool pool = new WorkerPool(WorkerPool.cores())) {
      List<Integer> levels =
          informed || !thorough
              ? List.of(level + 1)
              : List.of(level - 1, level, level + 1, level + 2);
      Attempt best = bestOf(pool, levels, supplies, informed);
      for (int generation = 0;
          informed && thorough && generation < GENERATIONS && !deadline.passed();
          generation++) {
        int[] parent = best.supply;
        Attempt child =
            bestOf(
                pool,
                levels,
                Stream.generate(() -> mutate(parent, random)).limit(MUTANTS).toList(),
                true);
        best = child.value > best.value ? child : best;
      }
      return best;
    }
  }

  private Attempt bestOf(
      WorkerPool pool, List<Integer> levels, List<int[]> supplies, boolean informed) {
    return Collections.max(
        pool.map(
            levels.size() * supplies.size(),
            i ->
                new Attempt(
                    levels.get(i % levels.size()), supplies.get(i / levels.size()), informed)),
        Comparator.comparingDouble(attempt -> attempt.value));
  }

  /** Moves the supply by one unit over a random stretch of the stocks that occur. */
  private static int[] mutate(int[] supply, RandomStream random) {
    int occurring =
        Math.min(supply.length, Math.max(0, Arrays.stream(supply).max().orElseThrow()) + 1);
    int from = random.nextInt(occurring);
    int to = Math.min(supply.length, from + 1 + random.nextInt(occurring / 2 + 1));
    int change = random.nextBoolean() ? 1 : -1;
    return IntStream.range(0, supply.length)
        .map(stock -> supply[stock] + (stock >= from && stock < to ? change : 0))
        .toArray();
  }

  /** The same policy as tables that could depend on the factory's stock. */
  private int[][][] inform(int[][][] tables) {
    ChainModel model = (ChainModel) relaxed.get().model();
    ObservationFunction observed = observed(relaxed.get(), true);
    return Arrays.stream(tables)
        .map(day -> observed.tabulate((agent, state) -> day[agent][model.holding(state, agent)]))
        .toArray(int[][][]::new);
  }

  /** Where selfish responses from the base-stock pair lead. */
  record EquilibriumResult(Tables tables, int cycle) {}

  EquilibriumResult equilibrium(Levels baseStock, boolean informed) {
    int[][][] orders = baseStock(baseStock, informed);
    coordination(relaxed.get(), informed, true).compete(orders);
    return new EquilibriumResult(
        new Tables(orders, informed), coordination(real, informed, false).compete(orders));
  }

  double[] rewards(Tables tables) {
    ObservationFunction observed = observed(real, tables.informed);
    return new HorizonEvaluator(real, settings.days())
        .evaluate((day, state) -> observed.action(tables.orders[day], state));
  }

  /** Policies that play the tables. A factory that may choose tells the truth if they use it. */
  List<DecisionTable> policies(Tables tables) {
    ChainModel model = (ChainModel) real.model();
    List<DecisionTable> policies = new ArrayList<>();
    for (int agent : List.of(RETAILER, FACTORY)) {
      boolean listens = tables.informed && agent == RETAILER;
      InventoryStates holdings = model.holdings(agent);
      ChainLayout.Observation seen = model.layout.observations.get(agent);
      List<Axis> axes = new ArrayList<>(holdings.axes(model.layout, Sight.OWN));
      axes.add(1, new Axis("day", seen.day, settings.days()));
      if (listens) {
        axes.add(1, seen.schema.axis(seen.message));
      }
      ToIntFunction<int[]> order =
          at -> {
            int day = at[listens ? 2 : 1];
            int holding = holdings.at(at[0], at, listens ? 3 : 2);
            // The first day may start in silence, but the initial stock is common knowledge.
            int message = day == 0 ? settings.factory().initialStock() : at[1];
            return tables.orders[day][agent][listens ? model.view(holding, message) : holding];
          };
      policies.add(
          DecisionTable.of(
              Sight.OWN, axes, (tables.informed ? Speech.TRUTH : Speech.SILENT).code(), order));
    }
    return policies;
  }

  /** Whether the retailer of a cooperating pair can know the factory's stock. */
  static boolean informsTeam(Sharing sharing) {
    return sharing != Sharing.NONE && sharing != Sharing.LIE;
  }
}
