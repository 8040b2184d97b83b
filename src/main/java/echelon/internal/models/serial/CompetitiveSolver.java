package echelon.internal.models.serial;

import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.chance.Demand;
import echelon.internal.chance.DemandLaw;
import echelon.internal.io.Names;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Findings;
import echelon.internal.models.Incentive;
import echelon.internal.models.Method;
import echelon.internal.models.Reproduction;
import echelon.internal.models.Settling;
import echelon.internal.models.Solver;
import echelon.internal.models.serial.CompetitiveSettings.Firm;
import echelon.internal.models.serial.CompetitiveSettings.Penalty;
import echelon.internal.models.serial.CompetitiveSettings.Visibility;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Computes the competitive chain's optimum and equilibria. */
final class CompetitiveSolver implements Solver {
  static final List<Reproduction> REPRODUCTIONS =
      List.of(
          new Reproduction(
              "zhao-qiu",
              "Zhao and Qiu's examples I to III, under both readings of the penalty",
              threads -> examples()));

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
  public Findings compare() {
    return compare("comparison", "Cost per period under each kind of sharing");
  }

  private Findings compare(String key, String title) {
    tooLarge.ifPresent(missing -> missing.orRefuse("the comparison"));
    List<List<Findings.Cell>> rows = new ArrayList<>();
    double optimum = Double.NaN;
    if (teamOptimum() instanceof Benchmark.Solved solved) {
      optimum = solved.total();
      rows.add(row("centralized", solved, optimum));
    }
    List<String> notes =
        new ArrayList<>(
            List.of("An estimate is what a firm that sees only its own stock expects to pay."));
    for (Visibility visibility : Visibility.values()) {
      Benchmark.Solved found = Equilibrium.find(settings, visibility, demand, deadline);
      rows.add(row(Names.of(visibility), found, optimum));
      found.caveat().ifPresent(notes::add);
    }
    return new Findings(
        key,
        title,
        List.of(
            "sharing",
            "supplier",
            "retailer",
            "total",
            "gap",
            "supplier's estimate",
            "retailer's estimate",
            "cycle"),
        rows,
        notes);
  }

  private static List<Findings.Cell> row(String name, Benchmark.Solved found, double optimum) {
    return new Findings.Line()
        .text(name)
        .amounts(3, -found.rewards().get(0), -found.rewards().get(1), -found.total())
        .shares(found.total() / optimum - 1)
        .amounts(3, found.figure("supplierOwnEstimate"), found.figure("retailerOwnEstimate"))
        .amounts(0, found.figure(Settling.KEY))
        .cells();
  }

  /** The paper's example, numbered from 1. */
  static CompetitiveSettings example(int number, Penalty penalty, Visibility sharing) {
    // Holding, set-up and stockout costs of the supplier and of the retailer, and mean demand.
    double[] given =
        switch (number) {
          case 1 -> new double[] {2.5, 36, 8.6, 3.6, 2.5, 16.5, 4.5};
          case 2 -> new double[] {0.6, 30, 5.4, 2.9, 23.2, 37.7, 6.3};
          default -> new double[] {2.6, 30.6, 31.2, 3.3, 25.4, 16.5, 5.5};
        };
    return new CompetitiveSettings(
        new DemandLaw.Poisson(given[6]),
        sharing,
        penalty,
        new Firm(19, 1, given[0], given[1], given[2]),
        new Firm(9, 1, given[3], given[4], given[5]),
        Incentive.OWN,
        1);
  }

  private static List<Findings> examples() {
    List<Findings> findings = new ArrayList<>();
    for (Penalty penalty : Penalty.values()) {
      for (int number = 1; number <= 3; number++) {
        CompetitiveSettings settings = example(number, penalty, Visibility.FULL);
        findings.add(
            new CompetitiveSolver(settings, settings.demand().tabulate(), Deadline.NONE)
                .compare(
                    Names.of(penalty) + "-" + number,
                    "Example " + "I".repeat(number) + ", penalty " + Names.of(penalty)));
      }
    }
    return findings;
  }
}
