package echelon.internal.models.serial;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Findings;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.Reply;
import echelon.internal.benchmark.Settling;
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
final class CompetitiveSolver implements Solver {

  /** The uninformed firms' own MDPs grow with the cube of their capacity. */
  private static final int MAX_CAPACITY = 60;

  private final CompetitiveSettings settings;
  private final Demand demand;
  private final Deadline deadline;
  private final Optional<Benchmark> tooLarge;

  CompetitiveSolver(CompetitiveSettings settings, Demand demand, Deadline deadline) {
    this.settings = settings;
    this.demand = demand;
    this.deadline = deadline;
    tooLarge =
        SerialModel.tooLarge(new CompetitiveRules(settings, Visibility.FULL))
            .or(
                () ->
                    Optional.of("a capacity may be at most " + MAX_CAPACITY)
                        .filter(
                            any ->
                                Math.max(
                                        settings.supplier().capacity(),
                                        settings.retailer().capacity())
                                    > MAX_CAPACITY))
            .map(Benchmark.Missing::tooLarge);
  }

  @Override
  public Benchmark solve(String name) {
    return tooLarge.orElseGet(
        () ->
            name.equals(Benchmark.TEAM_OPTIMUM)
                ? teamOptimum()
                : Equilibrium.find(settings, settings.sharing(), demand, deadline));
  }

  private Benchmark teamOptimum() {
    Game game = Game.of(new CompetitiveRules(settings, Visibility.FULL), demand);
    return game.plan(deadline)
        .<Benchmark>map(
            optimum ->
                game.benchmark(
                    Method.EXACT, optimum, "one planner who sees everything", Sight.STATE))
        .orElse(Benchmark.Missing.OUT_OF_TIME);
  }

  @Override
  public Benchmark respond(int agent, IntFunction<Policy> partners) {
    return tooLarge.orElseGet(
        () ->
            Game.of(new CompetitiveRules(settings, settings.sharing()), demand)
                .respond(agent, partners, settings.reward(), deadline));
  }

  @Override
  public Optional<Reply> reply(int agent, IntFunction<Policy> players) {
    return tooLarge.isPresent() || settings.penalty() == Penalty.AS_TABULATED
        ? Optional.empty()
        : Game.of(new CompetitiveRules(settings, settings.sharing()), demand)
            .reply(agent, players, deadline);
  }

  @Override
  public Findings compare() {

    tooLarge.ifPresent(missing -> missing.orRefuse("the comparison"));
    List<List<Findings.Cell>> rows = new ArrayList<>();
    double optimum = Double.NaN;
    if (teamOptimum() instanceof Benchmark.Solved solved) {
      optimum = solved.total();
      rows.add(row("centralized", solved, optimum));
    }
    List<String> notes =
        new ArrayList<>(
            List.of(
                "The saving is the share of a total that centralizing would save.",
                "An estimate is what a firm that sees only its own stock expects to pay.",
                "A gain is what a firm saves with the best table found against its partner's."));
    for (Visibility visibility : Visibility.values()) {
      Benchmark.Solved found = Equilibrium.find(settings, visibility, demand, deadline);
      rows.add(row(Names.of(visibility), found, optimum));
      found.caveat().ifPresent(notes::add);
    }
    return new Findings(
        "comparison",
        "Cost per period under each kind of sharing",
        List.of(
            "sharing",
            "supplier",
            "retailer",
            "total",
            "gap",
            "saving",
            "supplier's estimate",
            "retailer's estimate",
            "cycle",
            "supplier's gain",
            "retailer's gain"),
        rows,
        notes);
  }

  private static List<Findings.Cell> row(String name, Benchmark.Solved found, double optimum) {
    return new Findings.Line()
        .text(name)
        .amounts(3, -found.rewards().get(0), -found.rewards().get(1), -found.total())
        .shares(found.total() / optimum - 1, 1 - optimum / found.total())
        .amounts(3, found.figure("supplierOwnEstimate"), found.figure("retailerOwnEstimate"))
        .amounts(0, found.figure(Settling.KEY))
        .amounts(
            3, found.figure("supplier" + Benchmark.GAIN), found.figure("retailer" + Benchmark.GAIN))
        .cells();
  }
}
