package echelon.internal.models.serial;

import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.search.DecRomdpSearch;
import echelon.internal.solve.search.Enumeration;
import echelon.internal.solve.search.Perturbation;
import echelon.internal.solve.search.Solution;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * The best tables of a cooperative chain under each pattern of sharing. A pattern starts from the
 * solutions of the poorer ones solved before it, so more information never scores lower.
 */
final class PatternSearch {
  private static final int RULE_STARTS = 24;
  private static final int RANDOM_STARTS = 4;
  private static final int PERTURBED = 2;
  private static final int EVALUATIONS = 300;

  private final CooperativeSettings settings;
  private final Demand demand;
  private final Deadline deadline;
  private final int threads;
  private final Map<SharingPattern, Found> solved = new LinkedHashMap<>();
  private final Supplier<Optional<Found>> planner = Suppliers.memoize(this::plan);

  /** A pattern's result, with the orders that it really places in each state, after any cut. */
  static final class Found {
    final Benchmark benchmark;
    final int[][] orders;
    final double[] occupancy;

    Found(Benchmark benchmark, int[][] orders, double[] occupancy) {
      this.benchmark = benchmark;
      this.orders = orders;
      this.occupancy = occupancy;
    }
  }

  PatternSearch(CooperativeSettings settings, Demand demand, Deadline deadline, int threads) {
    this.settings = settings;
    this.demand = demand;
    this.deadline = deadline;
    this.threads = threads;
  }

  Optional<Benchmark> teamOptimum() {
    return planner.get().map(found -> found.benchmark);
  }

  private Optional<Found> plan() {
    Game game =
        Game.of(
            new CooperativeRules(settings, SharingPattern.full(settings.stages().size())), demand);
    return game.plan(deadline)
        .map(
            optimum ->
                found(
                    game,
                    optimum,
                    game.benchmark(
                        Method.EXACT, optimum, "one planner who sees everything", Sight.STATE)));
  }

  Benchmark solve(SharingPattern sharing) {
    if (!solved.containsKey(sharing)) {
      if (!sharing.equals(SharingPattern.NONE)) {
        solve(SharingPattern.NONE);
      }
      solved.put(sharing, search(sharing));
    }
    return Objects.requireNonNull(solved.get(sharing)).benchmark;
  }

  private Found search(SharingPattern sharing) {
    Game game = Game.of(new CooperativeRules(settings, sharing), demand);
    double upperBound = teamOptimum().map(Benchmark::total).orElse(Double.MAX_VALUE);
    Optional<Solution> proven =
        Game.enumerable(game.model(), game.observed())
            ? Enumeration.solve(game.transitions(), game.observed(), deadline)
            : Optional.empty();
    DecRomdpSearch search =
        new DecRomdpSearch(
            game.transitions(),
            game.observed(),
            new DecRomdpSearch.Effort(Perturbation.WEI, PERTURBED, EVALUATIONS, threads),
            deadline);
    Solution best =
        proven.orElseGet(() -> search.from(starts(game, sharing, search), upperBound, 0));
    boolean exact = proven.isPresent() || DecRomdpSearch.reaches(best, upperBound);
    String detail =
        sharing.describe(settings.stages().stream().map(CooperativeSettings.Stage::name).toList());
    // An order past the cut is the same as one at it, but only in a chain with the same cut.
    Solution tidy =
        new Solution(
            game.transitions(),
            game.observed(),
            game.observed().tabulate((stage, state) -> placed(game, sharing, best, stage, state)));
    return found(
        game,
        tidy,
        game.benchmark(exact ? Method.EXACT : Method.BEST_FOUND, tidy, detail, Sight.OWN)
            .cutShortIf(!exact && deadline.passed()));
  }

  /** A stage's order, less any part that is cut whatever the stocks that it cannot see. */
  private static int placed(
      Game game, SharingPattern sharing, Solution solution, int stage, int state) {
    int order = solution.tables()[stage][game.observed().of(stage, state)];
    return sharing.sees(stage, stage + 1)
        ? order
        : Math.min(order, game.model().chain.capacity(stage) - game.model().amount(state, stage));
  }

  private Found found(Game game, Solution solution, Benchmark benchmark) {
    SerialModel model = game.model();
    LongRun value = solution.value();
    List<Indicator> flows = new ArrayList<>();
    for (int index = 1; index < model.agents(); index++) {
      int stage = index;
      String name = settings.stages().get(stage).name();
      flows.add(
          Indicator.amount(
              name + Negotiation.RECEIVED,
              name + " receives",
              value.average(state -> model.ship(state, value.action(state)).delivered[stage - 1])));
    }
    int[][] orders =
        IntStream.range(0, model.states())
            .mapToObj(state -> model.amounts(value.action(state)))
            .toArray(int[][]::new);
    return new Found(benchmark.with(flows), orders, value.occupancy());
  }

  private List<int[][]> starts(Game game, SharingPattern sharing, DecRomdpSearch search) {
    List<int[][]> starts = new ArrayList<>();
    solved.forEach(
        (poorer, found) -> {
          if (sharing.includes(poorer)) {
            starts.add(game.observed().tabulate((stage, state) -> found.orders[state][stage]));
          }
        });
    planner
        .get()
        .ifPresent(
            found ->
                starts.add(
                    search.imitate(
                        (stage, state) -> found.orders[state][stage],
                        state -> found.occupancy[state])));
    starts.add(search.myopicStart());
    RandomStream random = new RandomStream(0);
    IntStream.range(0, RULE_STARTS).forEach(i -> starts.add(reorderRules(game, random)));
    IntStream.range(0, RANDOM_STARTS).forEach(i -> starts.add(search.randomStart(random)));
    return starts;
  }

  /** Random (s, S) rules: at a stock of s or less, order up to S. Set-up costs favour them. */
  private static int[][] reorderRules(Game game, RandomStream random) {
    SerialModel model = game.model();
    int[] upTo = new int[model.agents()];
    int[] reorderAt = new int[upTo.length];
    for (int stage = 0; stage < upTo.length; stage++) {
      int capacity = model.chain.capacity(stage);
      upTo[stage] = capacity - (random.nextBoolean() ? 0 : random.nextInt(capacity / 2 + 1));
      reorderAt[stage] =
          stage == upTo.length - 1 && random.nextBoolean()
              ? upTo[stage]
              : random.nextInt(upTo[stage] + 1);
    }
    return game.observed()
        .tabulate(
            (stage, state) ->
                model.amount(state, stage) <= reorderAt[stage]
                    ? upTo[stage] - model.amount(state, stage)
                    : 0);
  }
}
