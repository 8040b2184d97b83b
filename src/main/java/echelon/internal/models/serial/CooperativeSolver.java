package echelon.internal.models.serial;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.horizon.DelayedSharing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Computes the cooperative chain's benchmarks, comparisons and negotiations. */
final class CooperativeSolver
    implements Solver, Solver.Comparing, Solver.Negotiating, Solver.Responding {
  static final String NO_SHARING = "no-sharing";

  private static final int MAX_COMPARED_STAGES = 4;

  private final CooperativeSettings settings;
  private final Demand demand;
  private final Deadline deadline;
  private final CooperativeRules rules;
  private final PatternSearch search;

  CooperativeSolver(CooperativeSettings settings, Demand demand, Deadline deadline) {
    this.settings = settings;
    this.demand = demand;
    this.deadline = deadline;
    rules = new CooperativeRules(settings, settings.sharing());
    search = new PatternSearch(settings, demand, deadline, WorkerPool.cores());
  }

  @Override
  public Benchmark solve(String name) {

    if (name.equals(Benchmark.TEAM_OPTIMUM)) {
      return search.teamOptimum().orElseThrow(Solver::outOfTime);
    }
    SharingPattern sharing = name.equals(NO_SHARING) ? SharingPattern.NONE : settings.sharing();
    return search.solve(sharing).with(Optional.of(bound(sharing)));
  }

  /** Only the retailer's stock reveals the latest demand, so stages that see it are informed. */
  private Bound bound(SharingPattern sharing) {
    int retailer = rules.stages() - 1;
    Game game = Game.of(new CooperativeRules(settings, sharing), demand);
    IntPredicate informed = stage -> stage == retailer || sharing.sees(stage, retailer);
    double relaxed = new DelayedSharing(game.problem().transitions(), informed).average(deadline);
    return new Bound(
        Math.min(relaxed, search.teamOptimum().map(Benchmark::total).orElse(relaxed)),
        "policy with this sharing, even with memory,");
  }

  /**
   * Wei's patterns: all four of two stages; for more stages, all in which information flows
   * upstream.
   */
  static List<SharingPattern> patterns(int stages) {
    return SharingPattern.where(stages, (viewer, seen) -> stages == 2 || viewer < seen).subsets();
  }

  @Override
  public List<ResultTable> compare() {
    int stages = rules.stages();
    if (stages > MAX_COMPARED_STAGES) {
      throw new BadInputException(
          "a comparison takes at most "
              + MAX_COMPARED_STAGES
              + " stages, which already have 64 patterns");
    }
    double none = search.solve(SharingPattern.NONE).total();
    List<Benchmark> results =
        new ArrayList<>(patterns(stages).stream().map(search::solve).toList());
    search.teamOptimum().ifPresent(results::add);
    ResultTable table =
        new ResultTable(
            "comparison",
            "Profit per period under each pattern of sharing",
            List.of("sharing", "total", "information value", "method"));
    for (Benchmark result : results) {
      double value = (result.total() - none) / Math.abs(none);
      table
          .row(result.detail())
          .amounts(4, result.total())
          .shares(value)
          .text(Names.of(result.method()));
    }
    return List.of(
        table.note(
            "The information value is the gain over no sharing, as a share of that profit."));
  }

  @Override
  public List<ResultTable> negotiate(Terms terms) {
    if (settings.sharing().equals(SharingPattern.NONE)) {
      throw new BadInputException(
          "a negotiation needs a scenario in which some stage sees another");
    }
    Benchmark without = search.solve(SharingPattern.NONE);
    Benchmark with = search.solve(settings.sharing());
    if (deadline.passed()) {
      ResultTable verdict = new ResultTable("verdict", "Is sharing worth its cost?", "worthwhile");
      verdict.note("The time limit cut the searches short.").row().text("unknown");
      return List.of(verdict);
    }
    List<ResultTable> findings =
        new Negotiation(settings.stages(), without, with, terms).findings(settings.price());
    findings
        .get(0)
        .note("Without: " + without.detail() + " (" + Names.of(without.method()) + ").")
        .note("With: " + with.detail() + " (" + Names.of(with.method()) + ").");
    return findings;
  }

  @Override
  public Optional<BestResponse> bestResponse(int agent, IntFunction<Policy> players) {
    return SerialModel.tooLarge(rules).isPresent()
        ? Optional.empty()
        : Game.of(rules, demand).bestResponse(agent, players, deadline);
  }

  @Override
  public Benchmark respond(int agent, IntFunction<Policy> partners) {
    return Game.of(rules, demand).respond(agent, partners, settings.reward(), deadline).benchmark();
  }
}
