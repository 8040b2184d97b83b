package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.models.factoryretailer.BaseStockSearch.Found;
import echelon.internal.models.factoryretailer.BaseStockSearch.Levels;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.horizon.BackwardInduction;
import echelon.internal.solve.horizon.DelayedSharing;
import echelon.internal.solve.horizon.HorizonEvaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.nd4j.shade.guava.base.Suppliers;

/** Computes the factory-retailer benchmarks, sharing the work they have in common. */
final class ChainSolver implements Solver, Solver.Comparing {
  static final String BASE_STOCK = BaseStock.NAME;
  static final List<String> NAMES =
      List.of(Benchmark.TEAM_OPTIMUM, Benchmark.DECENTRALIZED, Benchmark.EQUILIBRIUM, BASE_STOCK);

  private final ChainSettings settings;
  private final Demand demand;
  private final Deadline deadline;
  private final Optional<String> tooLarge;
  private final Supplier<Optional<Exact>> exact = Suppliers.memoize(this::solveExactly);

  /** What all exact benchmarks build on. */
  private final class Exact {
    final ChainModel model;
    final Transitions transitions;

    final BackwardInduction optimum;
    final HorizonEvaluator evaluator;
    final Supplier<Found> baseStock;
    final TableSearch search;
    final Supplier<Optional<Bound>> bound;

    Exact(ChainModel model, Transitions transitions, BackwardInduction optimum) {
      this.model = model;
      this.transitions = transitions;

      this.optimum = optimum;
      evaluator = new HorizonEvaluator(transitions, settings.days());
      baseStock =
          Suppliers.memoize(
              () ->
                  new BaseStockSearch(settings, demand, deadline).exact(model, evaluator, optimum));
      search = new TableSearch(settings, demand, transitions, deadline);
      bound =
          Suppliers.memoize(
              () ->
                  new DelayedSharing(transitions, agent -> agent == RETAILER)
                      .total(settings.days(), deadline)
                      .map(
                          total ->
                              new Bound(
                                  total, "decentralized policy, with any memory or message,")));
    }
  }

  ChainSolver(ChainSettings settings, Demand demand, Deadline deadline) {
    this.settings = settings;
    this.demand = demand;
    this.deadline = deadline;
    tooLarge = ChainModel.tooLarge(settings, demand);
  }

  private Optional<Exact> solveExactly() {
    if (tooLarge.isPresent()) {
      return Optional.empty();
    }
    ChainModel model = new ChainModel(settings, demand);
    Transitions transitions = new Transitions(model);
    return BackwardInduction.solve(transitions, settings.days(), deadline)
        .map(optimum -> new Exact(model, transitions, optimum));
  }

  @Override
  public Benchmark solve(String name) {
    if (exact.get().isEmpty()) {
      if (name.equals(BASE_STOCK)) {
        return simulatedBaseStock();
      }
      throw tooLarge.map(Solver::tooLarge).orElseGet(Solver::outOfTime);
    }
    Exact solved = exact.get().get();
    if (!searchable() && List.of(Benchmark.DECENTRALIZED, Benchmark.EQUILIBRIUM).contains(name)) {
      throw new BadInputException("the scenario is too large to search for each firm's tables");
    }
    return switch (name) {
      case Benchmark.TEAM_OPTIMUM -> teamOptimum(solved);
      case Benchmark.DECENTRALIZED ->
          decentralized(solved, TableSearch.informsTeam(settings.sharing()));
      case Benchmark.EQUILIBRIUM -> equilibrium(solved, settings.sharing());
      default -> exactBaseStock(solved);
    };
  }

  private boolean searchable() {
    return TableSearch.affordable(settings, demand);
  }

  @Override
  public Optional<BestResponse> bestResponse(int agent, IntFunction<Policy> players) {
    if (!BestResponse.isTabular(players.apply(1 - agent))
        || tooLarge.isPresent()
        || !searchable()) {
      return Optional.empty();
    }
    ChainModel model = new ChainModel(settings, demand);
    Policy start =
        new BaseStockSearch(settings, demand, deadline).best().rules(model.layout).get(agent);
    return Optional.of(
        new BestResponseSearch(settings, new Transitions(model), deadline)
            .find(agent, players.apply(agent), players.apply(1 - agent), start));
  }

  private Benchmark teamOptimum(Exact solved) {
    int counts = ChainModel.counts(settings);
    ChainLayout layout = solved.model.layout;
    InventoryStates retailer = solved.model.holdings(RETAILER);
    InventoryStates factory = solved.model.holdings(FACTORY);
    List<Axis> axes =
        new ArrayList<>(
            List.of(
                retailer.axes(layout, Sight.STATE).get(0),
                factory.axes(layout, Sight.STATE).get(0),
                new Axis("day", layout.stateDay, settings.days()),
                new Axis("retailerDaysShort", layout.stateDaysShort + RETAILER, counts),
                new Axis("factoryDaysShort", layout.stateDaysShort + FACTORY, counts)));
    int pipelines = axes.size();
    Stream.of(retailer, factory)
        .flatMap(node -> node.axes(layout, Sight.STATE).stream().skip(1))
        .forEach(axes::add);
    ToIntFunction<int[]> action =
        at -> {
          int upstream = factory.at(at[1], at, pipelines + retailer.deliveries);
          int downstream = retailer.at(at[0], at, pipelines);
          return solved.optimum.action(
              at[2], solved.model.state(at[3], at[4], upstream, downstream));
        };
    List<DecisionTable> tables = new ArrayList<>();
    for (int agent : List.of(RETAILER, FACTORY)) {
      ToIntFunction<int[]> order = at -> solved.model.order(action.applyAsInt(at), agent);
      tables.add(DecisionTable.of(Sight.STATE, axes, Speech.TRUTH.code(), order));
    }
    return Benchmark.ofTables(
        Method.EXACT,
        solved.evaluator.evaluate(solved.optimum),
        "one planner who sees everything",
        tables);
  }

  private Benchmark decentralized(Exact solved, boolean informed) {
    TableSearch.Tables tables =
        solved.search.decentralized(solved.baseStock.get().levels(), informed);
    String detail =
        "cooperating firms; the retailer "
            + (informed ? "is told the factory's stock" : "knows only its own stock");
    return Benchmark.ofTables(
            Method.BEST_FOUND,
            solved.search.rewards(tables),
            detail,
            solved.search.policies(tables))
        .cutShortIf(deadline.passed())
        .with(solved.bound.get());
  }

  /** Where the factory chooses its message, silence that the retailer ignores is an equilibrium. */
  private Benchmark equilibrium(Exact solved, Sharing sharing) {
    boolean informed = sharing == Sharing.TRUTH;
    TableSearch.EquilibriumResult found =
        solved.search.equilibrium(solved.baseStock.get().levels(), informed);
    String detail =
        "selfish firms; the retailer "
            + (informed ? "is told the factory's stock" : "ignores any message");
    List<DecisionTable> tables = solved.search.policies(found.tables());
    BestResponseSearch responses =
        new BestResponseSearch(
            settings.withSharing(informed ? sharing : Sharing.NONE), solved.transitions, deadline);
    return Benchmark.ofTables(
            Method.BEST_FOUND, solved.search.rewards(found.tables()), detail, tables)
        .withCycle(found.cycle())
        .withGains(
            ChainLayout.AGENTS,
            agent ->
                responses.find(agent, tables.get(agent), tables.get(1 - agent), tables.get(agent)));
  }

  private Benchmark exactBaseStock(Exact solved) {
    Found found = solved.baseStock.get();
    List<DecisionTable> tables = new ArrayList<>();
    for (BaseStock rule : found.levels().rules(solved.model.layout)) {
      List<Axis> position = List.of(solved.model.layout.observations.get(tables.size()).position());
      tables.add(
          DecisionTable.of(Sight.OWN, position, Speech.TRUTH.code(), at -> rule.order(0, at[0])));
    }
    double[] rewards = solved.evaluator.evaluate(found.levels().jointRule(solved.model));
    Method method = found.proven() ? Method.EXACT : Method.BEST_FOUND;
    return Benchmark.ofTables(method, rewards, describe(found.levels()), tables)
        .cutShortIf(!found.proven());
  }

  private Benchmark simulatedBaseStock() {
    Levels levels = new BaseStockSearch(settings, demand, deadline).simulated();
    return Benchmark.simulated(
        describe(levels) + ", from a search by simulation",
        levels.rules(new ChainLayout(settings, demand))::get);
  }

  private static String describe(Levels levels) {
    return "retailer orders up to " + levels.retailer() + ", factory up to " + levels.factory();
  }

  @Override
  public List<ResultTable> compare() {
    double optimum = solve(Benchmark.TEAM_OPTIMUM).total();
    if (!searchable()) {
      solve(Benchmark.DECENTRALIZED);
    }
    Exact solved = exact.get().orElseThrow();
    ResultTable table =
        new ResultTable(
            "comparison",
            "What the truth is worth, in reward per episode",
            List.of(
                "firms",
                "sharing",
                "retailer",
                "factory",
                "total",
                "worth",
                "retailer gains at most",
                "factory gains at most"));
    table.note(String.format(Locale.ROOT, "Best found. The team optimum is %.3f.", optimum));
    Benchmark silent = decentralized(solved, false);
    addPair(table, Benchmark.DECENTRALIZED, silent, decentralized(solved, true));
    if (silent.bound().isPresent()) {
      double bound = silent.bound().get().reward();
      table.note(
          String.format(
              Locale.ROOT,
              "No decentralized policy earns more than %.3f, so no message from the factory is"
                  + " worth more than %.3f to cooperating firms.",
              bound,
              bound - silent.total()));
    }
    addPair(
        table,
        Benchmark.EQUILIBRIUM,
        equilibrium(solved, Sharing.NONE),
        equilibrium(solved, Sharing.TRUTH));
    return List.of(table);
  }

  private static void addPair(ResultTable table, String firms, Benchmark silent, Benchmark told) {
    for (boolean informed : List.of(false, true)) {
      Benchmark found = informed ? told : silent;
      table
          .row(firms, informed ? "truth" : "none")
          .amounts(3, found.rewards().get(RETAILER), found.rewards().get(FACTORY))
          .amounts(3, found.total(), found.total() - silent.total())
          .amounts(3, found.figure("retailer" + Benchmark.GAIN + "AtMost"))
          .amounts(3, found.figure("factory" + Benchmark.GAIN + "AtMost"));
      found.caveat().ifPresent(table::note);
    }
  }
}
