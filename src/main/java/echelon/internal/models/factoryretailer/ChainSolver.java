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
import echelon.internal.io.Names;
import echelon.internal.models.factoryretailer.BaseStockSearch.Found;
import echelon.internal.models.factoryretailer.BaseStockSearch.Levels;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.horizon.BackwardInduction;
import echelon.internal.solve.horizon.DelayedSharing;
import echelon.internal.solve.horizon.HorizonEvaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.nd4j.shade.guava.base.Suppliers;

/** Computes the factory-retailer benchmarks, sharing the work they have in common. */
final class ChainSolver implements Solver, Solver.Comparing {

  static final List<String> NAMES =
      List.of(
          Benchmark.TEAM_OPTIMUM, Benchmark.DECENTRALIZED, Benchmark.EQUILIBRIUM, BaseStock.NAME);

  private final ChainSettings settings;
  private final Demand demand;
  private final Deadline deadline;
  private final Optional<String> tooLarge;
  private final Supplier<Optional<Exact>> exact = Suppliers.memoize(this::solveExactly);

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
    return BackwardInduction.solve(model.transitions, settings.days(), deadline)
        .map(optimum -> new Exact(model, optimum));
  }

  @Override
  public Benchmark solve(String name) {
    Sharing sharing = settings.sharing();
    return switch (name) {
      case Benchmark.TEAM_OPTIMUM -> solved().teamOptimum();
      case Benchmark.DECENTRALIZED ->
          solved().decentralized(sharing == Sharing.TRUTH || sharing.chosen());
      case Benchmark.EQUILIBRIUM -> solved().equilibrium(sharing == Sharing.TRUTH);
      default -> exact.get().map(Exact::baseStock).orElseGet(this::simulatedBaseStock);
    };
  }

  private Exact solved() {
    return exact
        .get()
        .orElseThrow(() -> tooLarge.map(Solver::tooLarge).orElseGet(Solver::outOfTime));
  }

  private BaseStockSearch baseStockSearch() {
    return new BaseStockSearch(settings, demand, deadline);
  }

  @Override
  public Optional<BestResponse> bestResponse(int agent, IntFunction<Policy> players) {
    if (!BestResponse.isTabular(players.apply(1 - agent))
        || tooLarge.isPresent()
        || !TableSearch.affordable(settings, demand)) {
      return Optional.empty();
    }
    ChainModel model = new ChainModel(settings, demand);
    Policy start = baseStockSearch().best().rules(model.layout).get(agent);
    return Optional.of(
        new BestResponseSearch(model, settings.sharing(), deadline).find(agent, players, start));
  }

  private Benchmark simulatedBaseStock() {
    Levels levels = baseStockSearch().simulated();
    return Benchmark.simulated(
        describe(levels) + ", from a search by simulation",
        levels.rules(new ChainLayout(settings, demand))::get);
  }

  private static String describe(Levels levels) {
    return "retailer orders up to " + levels.retailer() + ", factory up to " + levels.factory();
  }

  @Override
  public List<ResultTable> compare() {
    Exact solved = solved();
    double optimum = solved.teamOptimum().total();
    ResultTable table =
        new ResultTable(
            "comparison",
            "The value of truthful sharing, in reward per episode",
            List.of(
                "firms",
                "sharing",
                "retailer",
                "factory",
                "total",
                "worth",
                "retailer gains at most",
                "factory gains at most"));
    table.note(
        Names.format("These are the best policies found. The team optimum is %.3f.", optimum));
    Benchmark silent = solved.decentralized(false);
    addPair(table, Benchmark.DECENTRALIZED, silent, solved.decentralized(true));
    if (silent.bound().isPresent()) {
      double bound = silent.bound().get().reward();
      table.note(
          Names.format(
              "No decentralized policy earns more than %.3f, so no message from the factory is"
                  + " worth more than %.3f to cooperating firms.",
              bound, bound - silent.total()));
    }
    addPair(table, Benchmark.EQUILIBRIUM, solved.equilibrium(false), solved.equilibrium(true));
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

  /** The benchmarks of a scenario that is small enough for dynamic programming. */
  private final class Exact {
    private final ChainModel model;
    private final BackwardInduction optimum;
    private final HorizonEvaluator evaluator;
    private final Supplier<Found> levels;
    private final Supplier<ChainModel> relaxed =
        Suppliers.memoize(() -> new ChainModel(settings.withoutStockoutLimit(), demand));
    private final Supplier<int[][][]> uninformed =
        Suppliers.memoize(() -> search(false).cooperate(search(false).baseStockTables()));
    private final Supplier<Optional<Bound>> bound = Suppliers.memoize(this::findBound);

    Exact(ChainModel model, BackwardInduction optimum) {
      this.model = model;
      this.optimum = optimum;
      evaluator = new HorizonEvaluator(model.transitions, settings.days());
      levels = Suppliers.memoize(() -> baseStockSearch().exact(model, evaluator, optimum));
    }

    private Optional<Bound> findBound() {
      return new DelayedSharing(model.transitions, agent -> agent == RETAILER)
          .total(settings.days(), deadline)
          .map(total -> new Bound(total, "decentralized policy, with any memory or message,"));
    }

    private TableSearch search(boolean informed) {
      if (!TableSearch.affordable(settings, demand)) {
        throw new BadInputException("the scenario is too large to search for each firm's tables");
      }
      return new TableSearch(model, relaxed.get(), levels.get().levels(), informed, deadline);
    }

    Benchmark teamOptimum() {
      int counts = ChainModel.counts(settings);
      ChainLayout layout = model.layout;
      InventoryStates retailer = model.inventories(RETAILER);
      InventoryStates factory = model.inventories(FACTORY);
      List<Axis> axes = new ArrayList<>();
      axes.add(retailer.axes(layout, Sight.STATE).get(0));
      axes.add(factory.axes(layout, Sight.STATE).get(0));
      axes.add(new Axis("day", layout.stateDay, settings.days()));
      axes.add(new Axis("retailerDaysShort", layout.stateDaysShort + RETAILER, counts));
      axes.add(new Axis("factoryDaysShort", layout.stateDaysShort + FACTORY, counts));
      int pipelines = axes.size();
      Stream.of(retailer, factory)
          .flatMap(firm -> firm.axes(layout, Sight.STATE).stream().skip(1))
          .forEach(axes::add);
      ToIntFunction<int[]> action =
          at -> {
            int upstream = factory.at(at[1], at, pipelines + retailer.deliveries);
            int downstream = retailer.at(at[0], at, pipelines);
            return optimum.action(at[2], model.state(at[3], at[4], upstream, downstream));
          };
      List<DecisionTable> tables = new ArrayList<>();
      for (int agent : List.of(RETAILER, FACTORY)) {
        ToIntFunction<int[]> order = at -> model.order(action.applyAsInt(at), agent);
        tables.add(DecisionTable.of(Sight.STATE, axes, Speech.TRUTH.code(), order));
      }
      return Benchmark.ofTables(
          Method.EXACT, evaluator.evaluate(optimum), "one planner who sees everything", tables);
    }

    /** The informed search starts from the uninformed result, so it never earns less. */
    Benchmark decentralized(boolean informed) {
      TableSearch search = search(informed);
      int[][][] tables =
          informed ? search.cooperate(search.inform(uninformed.get())) : uninformed.get();
      String knows = informed ? "is told the factory's stock" : "knows only its own stock";
      return search
          .benchmark(tables, "cooperating firms; the retailer " + knows)
          .cutShortIf(deadline.passed())
          .with(bound.get());
    }

    /** If the factory chooses its message, silence that the retailer ignores is an equilibrium. */
    Benchmark equilibrium(boolean informed) {
      TableSearch search = search(informed);
      int[][][] tables = search.baseStockTables();
      int cycle = search.compete(tables);
      String knows = informed ? "is told the factory's stock" : "ignores any message";
      Benchmark found = search.benchmark(tables, "selfish firms; the retailer " + knows);
      BestResponseSearch responses =
          new BestResponseSearch(model, informed ? Sharing.TRUTH : Sharing.NONE, deadline);
      return found
          .withCycle(cycle)
          .withGains(
              ChainLayout.AGENTS,
              agent -> responses.find(agent, found::policy, found.policy(agent)));
    }

    Benchmark baseStock() {
      Found found = levels.get();
      List<DecisionTable> tables = new ArrayList<>();
      for (BaseStock rule : found.levels().rules(model.layout)) {
        List<Axis> position = List.of(model.layout.observations.get(tables.size()).position());
        tables.add(
            DecisionTable.of(Sight.OWN, position, Speech.TRUTH.code(), at -> rule.order(0, at[0])));
      }
      double[] rewards = evaluator.evaluate(found.levels().jointRule(model));
      Method method = found.proven() ? Method.EXACT : Method.BEST_FOUND;
      return Benchmark.ofTables(method, rewards, describe(found.levels()), tables)
          .cutShortIf(!found.proven());
    }
  }
}
