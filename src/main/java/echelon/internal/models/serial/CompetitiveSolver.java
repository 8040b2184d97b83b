package echelon.internal.models.serial;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.models.serial.CompetitiveSettings.Penalty;
import echelon.internal.models.serial.CompetitiveSettings.Visibility;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Computes the competitive chain's optimum and equilibria. */
record CompetitiveSolver(CompetitiveSettings settings, Demand demand, Deadline deadline)
    implements Solver, Solver.Comparing, Solver.Responding {

  /** The uninformed firms' own MDPs grow with the cube of their capacity. */
  private static final int MAX_CAPACITY = 60;

  private boolean fits() {
    return Math.max(settings.supplier().capacity(), settings.retailer().capacity()) <= MAX_CAPACITY;
  }

  private Game game(Visibility visibility) {
    if (!fits()) {
      throw Solver.tooLarge("a capacity may be at most " + MAX_CAPACITY);
    }
    return Game.of(new CompetitiveRules(settings, visibility), demand);
  }

  @Override
  public Benchmark solve(String name) {
    return name.equals(Benchmark.TEAM_OPTIMUM)
        ? teamOptimum().orElseThrow(Solver::outOfTime)
        : equilibrium(settings.sharing());
  }

  private Optional<Benchmark> teamOptimum() {
    Game game = game(Visibility.FULL);
    return game.plan(deadline).map(game::teamOptimum);
  }

  private Benchmark equilibrium(Visibility visibility) {
    return Equilibrium.find(settings, visibility, game(visibility), demand, deadline);
  }

  @Override
  public Benchmark respond(int agent, IntFunction<Policy> partners) {
    return game(settings.sharing())
        .respond(agent, partners, settings.reward(), deadline)
        .benchmark();
  }

  @Override
  public Optional<BestResponse> bestResponse(int agent, IntFunction<Policy> players) {
    boolean solvable =
        fits() && SerialModel.tooLarge(new CompetitiveRules(settings, Visibility.FULL)).isEmpty();
    return solvable && settings.penalty() == Penalty.EXPECTED
        ? game(settings.sharing()).bestResponse(agent, players, deadline)
        : Optional.empty();
  }

  @Override
  public List<ResultTable> compare() {

    List<String> columns =
        new ArrayList<>(List.of("sharing", "supplier", "retailer", "total", "gap", "saving"));
    columns.addAll(List.of("supplier's estimate", "retailer's estimate", "cycle"));
    columns.addAll(List.of("supplier's gain", "retailer's gain"));
    ResultTable table =
        new ResultTable("comparison", "Cost per period under each kind of sharing", columns)
            .note("The saving is the share of a total that centralizing would save.")
            .note("An estimate is what a firm that sees only its own stock expects to pay.")
            .note("A gain is what a firm saves by switching to the best response found.");
    Optional<Benchmark> planner = teamOptimum();
    double optimum = planner.map(Benchmark::total).orElse(Double.NaN);
    planner.ifPresent(solved -> add(table, "centralized", solved, optimum));
    for (Visibility visibility : Visibility.values()) {
      add(table, Names.of(visibility), equilibrium(visibility), optimum);
    }
    return List.of(table);
  }

  private static void add(ResultTable table, String name, Benchmark found, double optimum) {
    table
        .row(name)
        .amounts(3, -found.rewards().get(0), -found.rewards().get(1), -found.total())
        .shares(found.total() / optimum - 1, 1 - optimum / found.total())
        .amounts(3, found.figure("supplierOwnEstimate"), found.figure("retailerOwnEstimate"))
        .amounts(0, found.figure(Benchmark.CYCLE))
        .amounts(
            3,
            found.figure("supplier" + Benchmark.GAIN),
            found.figure("retailer" + Benchmark.GAIN));
    found.caveat().ifPresent(table::note);
  }
}
