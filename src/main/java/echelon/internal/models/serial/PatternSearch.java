package echelon.internal.models.serial;

import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.search.DecRomdp;
import echelon.internal.solve.search.DecRomdpSearch;
import echelon.internal.solve.search.DecRomdpSearch.Effort;
import echelon.internal.solve.search.Perturbation;
import echelon.internal.solve.search.Solution;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * Finds a cooperative chain's best tables under each sharing pattern. The search starts from the
 * earlier solutions of patterns with less sharing, so more information never scores lower.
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

  /** A pattern's benchmark, and the evaluation of its policy. */
  private record Found(Benchmark benchmark, LongRun value) {}

  PatternSearch(CooperativeSettings settings, Demand demand, Deadline deadline, int threads) {
    this.settings = settings;
    this.demand = demand;
    this.deadline = deadline;
    this.threads = threads;
  }

  Optional<Benchmark> teamOptimum() {
    return planner.get().map(Found::benchmark);
  }

  private Optional<Found> plan() {
    Game game = game(SharingPattern.full(settings.stages().size()));
    return game.plan(deadline).map(optimum -> found(game, optimum, game.teamOptimum(optimum)));
  }

  private Game game(SharingPattern sharing) {
    return Game.of(new CooperativeRules(settings, sharing), demand);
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
    Game game = game(sharing);
    double upperBound = teamOptimum().map(Benchmark::total).orElse(Double.MAX_VALUE);
    Effort effort = new Effort(Perturbation.WEI, PERTURBED, EVALUATIONS, threads);
    DecRomdpSearch.Result result =
        new DecRomdpSearch(game.problem(), effort, deadline)
            .solve(() -> starts(game, sharing), upperBound);
    // Storing the capped orders makes the tables valid starts for patterns with a looser cap.
    int[][] tables =
        game.observed()
            .tabulate((stage, state) -> placed(game, sharing, result.best(), stage, state));
    Solution best = game.problem().evaluate(tables);
    Method method = result.proven() ? Method.EXACT : Method.BEST_FOUND;
    Benchmark benchmark =
        game.benchmark(method, best, sharing.describe(settings.names()), Sight.OWN);
    return found(game, best, benchmark.cutShortIf(!result.proven() && deadline.passed()));
  }

  /** A stage's order, capped at its free capacity unless it sees its customer's stock. */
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
      double received =
          value.average(state -> model.ship(state, value.action(state)).delivered[stage - 1]);
      flows.add(Indicator.amount(name + Negotiation.RECEIVED, name + " receives", received));
    }
    return new Found(benchmark.with(flows), value);
  }

  private List<int[][]> starts(Game game, SharingPattern sharing) {
    DecRomdp problem = game.problem();
    Function<Found, IntBinaryOperator> orders =
        found -> (stage, state) -> game.model().amount(found.value().action(state), stage);
    List<int[][]> starts = new ArrayList<>();
    for (Map.Entry<SharingPattern, Found> earlier : solved.entrySet()) {
      if (sharing.includes(earlier.getKey())) {
        starts.add(game.observed().tabulate(orders.apply(earlier.getValue())));
      }
    }
    planner
        .get()
        .map(found -> problem.imitate(orders.apply(found), found.value().occupancy()))
        .ifPresent(starts::add);
    starts.add(problem.myopicStart());
    RandomStream random = new RandomStream(0);
    IntStream.range(0, RULE_STARTS).forEach(i -> starts.add(reorderRules(game, random)));
    IntStream.range(0, RANDOM_STARTS).forEach(i -> starts.add(problem.randomStart(random)));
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
    IntBinaryOperator order = (stage, stock) -> stock <= reorderAt[stage] ? upTo[stage] - stock : 0;
    return game.observed()
        .tabulate((stage, state) -> order.applyAsInt(stage, model.amount(state, stage)));
  }
}
