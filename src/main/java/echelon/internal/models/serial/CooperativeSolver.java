package echelon.internal.models.serial;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.chance.Demand;
import echelon.internal.io.Names;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Findings;
import echelon.internal.models.Reply;
import echelon.internal.models.Solver;
import echelon.internal.parallel.Crew;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Computes the cooperative chain's benchmarks, comparisons and negotiations. */
final class CooperativeSolver implements Solver {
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
    search = new PatternSearch(settings, demand, deadline, Crew.cores());
  }

  @Override
  public Benchmark solve(String name) {
    Optional<String> tooLarge = SerialModel.tooLarge(rules);
    if (tooLarge.isPresent()) {
      return Benchmark.Missing.tooLarge(tooLarge.get());
    }
    if (name.equals(Benchmark.TEAM_OPTIMUM)) {
      return search.teamOptimum().map(Benchmark.class::cast).orElse(Benchmark.Missing.OUT_OF_TIME);
    }
    return search.solve(name.equals(NO_SHARING) ? Sharing.NONE : settings.sharing());
  }

  /**
   * Wei's patterns: all four of two stages; for more stages, all in which information flows
   * upstream.
   */
  static List<Sharing> patterns(int stages) {
    return Sharing.where(stages, (viewer, seen) -> stages == 2 || viewer < seen).subsets();
  }

  @Override
  public Findings compare() {
    int stages = rules.stages();
    if (stages > MAX_COMPARED_STAGES) {
      throw new BadInputException(
          "--compare takes at most "
              + MAX_COMPARED_STAGES
              + " stages, which already have 64 patterns");
    }
    double none = solve(NO_SHARING).orRefuse(NO_SHARING).total();
    List<Benchmark.Solved> results =
        new ArrayList<>(patterns(stages).stream().map(search::solve).toList());
    search.teamOptimum().ifPresent(results::add);
    return new Findings(
        "comparison",
        "Profit per period under each pattern of sharing",
        List.of("sharing", "total", "information value", "method"),
        results.stream()
            .map(
                result ->
                    new Findings.Line()
                        .text(result.detail())
                        .amounts(4, result.total())
                        .shares((result.total() - none) / Math.abs(none))
                        .text(Names.of(result.method()))
                        .cells())
            .toList(),
        List.of("The information value is the gain over no sharing, as a share of that profit."));
  }

  @Override
  public List<Findings> negotiate(Terms terms) {
    if (settings.sharing().equals(Sharing.NONE)) {
      throw new BadInputException("--negotiate needs a scenario in which some stage sees another");
    }
    Benchmark.Solved without = solve(NO_SHARING).orRefuse(NO_SHARING);
    Benchmark.Solved with = search.solve(settings.sharing());
    if (deadline.passed()) {
      return List.of(
          new Findings(
              "verdict",
              "Is sharing worth its cost?",
              List.of("worthwhile"),
              List.of(new Findings.Line().text("unknown").cells()),
              List.of("The time limit cut the searches short.")));
    }
    List<Findings> findings =
        new ArrayList<>(
            new Negotiation(settings.stages(), without, with, terms).findings(settings.price()));
    findings.set(
        0,
        findings
            .get(0)
            .withNotes(
                "Without: " + without.detail() + " (" + Names.of(without.method()) + ").",
                "With: " + with.detail() + " (" + Names.of(with.method()) + ")."));
    return findings;
  }

  @Override
  public Optional<Reply> reply(int agent, IntFunction<Policy> players) {
    return SerialModel.tooLarge(rules).isPresent()
        ? Optional.empty()
        : Game.of(rules, demand).reply(agent, players, deadline);
  }

  @Override
  public Benchmark respond(int agent, IntFunction<Policy> partners) {
    return SerialModel.tooLarge(rules)
        .<Benchmark>map(Benchmark.Missing::tooLarge)
        .orElseGet(
            () -> Game.of(rules, demand).respond(agent, partners, settings.reward(), deadline));
  }
}
