package echelon.internal.models.factoryretailer;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.chance.Demand;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Lazy;
import echelon.internal.models.Method;
import echelon.internal.models.Solver;
import echelon.internal.models.factoryretailer.BaseStockSearch.Found;
import echelon.internal.models.factoryretailer.BaseStockSearch.Levels;
import echelon.internal.solve.BackwardInduction;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Draws;
import echelon.internal.solve.HorizonEvaluator;
import java.util.List;
import java.util.Optional;

/** Computes the factory-retailer benchmarks, sharing the work they have in common. */
final class ChainSolver implements Solver {
  static final String BASE_STOCK = "base-stock";
  static final List<String> NAMES = List.of(Benchmark.TEAM_OPTIMUM, BASE_STOCK);

  private final ChainSettings settings;
  private final Demand demand;
  private final Deadline deadline;
  private final Optional<String> tooLarge;
  private final Lazy<Optional<Exact>> exact = new Lazy<>(this::solveExactly);

  private record Exact(ChainModel model, Draws draws, BackwardInduction optimum) {}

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
    Draws draws = new Draws(model);
    return BackwardInduction.solve(draws, settings.days(), deadline)
        .map(optimum -> new Exact(model, draws, optimum));
  }

  @Override
  public Benchmark solve(String name) {
    Optional<Exact> solved = exact.get();
    if (name.equals(BASE_STOCK)) {
      return solved.map(this::exactBaseStock).orElseGet(this::simulatedBaseStock);
    }
    return solved.map(this::teamOptimum).orElseGet(this::unsolved);
  }

  private Benchmark unsolved() {
    return new Benchmark.Missing(
        tooLarge
            .map(size -> "the scenario is too large to solve exactly (" + size + ")")
            .orElse("the time limit passed first"));
  }

  private Benchmark teamOptimum(Exact solved) {
    double[] values =
        new HorizonEvaluator(solved.draws(), settings.days()).evaluate(solved.optimum());
    return new Benchmark.Solved(
        Method.EXACT,
        values,
        "one planner who sees everything",
        agent -> new Planner(solved, agent));
  }

  private Benchmark exactBaseStock(Exact solved) {
    HorizonEvaluator evaluator = new HorizonEvaluator(solved.draws(), settings.days());
    Found found =
        new BaseStockSearch(settings, demand, deadline)
            .exact(solved.model(), evaluator, solved.optimum());
    Levels levels = found.levels();
    return new Benchmark.Solved(
        found.proven() ? Method.EXACT : Method.BEST_FOUND,
        evaluator.evaluate(levels.jointRule(settings, solved.model())),
        describe(levels) + (found.proven() ? "" : "; the search was cut short"),
        levels.rules(settings)::get);
  }

  private Benchmark simulatedBaseStock() {
    Levels levels = new BaseStockSearch(settings, demand, deadline).simulated();
    return new Benchmark.Playable(
        describe(levels) + ", from a search by simulation", levels.rules(settings)::get);
  }

  private static String describe(Levels levels) {
    return "retailer orders up to " + levels.retailer() + ", factory up to " + levels.factory();
  }

  /** One agent's part of the optimal plan. */
  private record Planner(Exact solved, int agent) implements Policy {
    @Override
    public Sight sight() {
      return Sight.STATE;
    }

    @Override
    public void act(float[] state, int[] action) {
      int joint =
          solved.optimum().action((int) state[Layout.STATE_DAY], solved.model().index(state));
      BaseStock.orderTruthfully(solved.model().order(joint, agent), action);
    }
  }
}
