package echelon.internal.models.serial;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.play.RandomPolicy;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.Incentive;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.ResponseModel;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.longrun.PolicyIteration;
import echelon.internal.solve.longrun.PolicyIteration.Ties;
import echelon.internal.solve.search.DecRomdp;
import echelon.internal.solve.search.DecRomdpSearch;
import echelon.internal.solve.search.DecRomdpSearch.Effort;
import echelon.internal.solve.search.Perturbation;
import echelon.internal.solve.search.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A serial chain as a problem for the solvers: its team optimum and best responses. */
record Game(SerialModel model, DecRomdp problem) {
  private static final int RANDOM_STARTS = 20;
  private static final Effort RESPONSE_EFFORT =
      new Effort(List.of(Perturbation.values()), 2, 500, 1);

  static Game of(Chain chain, Demand demand) {
    if (SerialModel.tooLarge(chain).isPresent()) {
      throw Solver.tooLarge(SerialModel.tooLarge(chain).get());
    }
    SerialModel model = new SerialModel(chain, demand);
    return new Game(model, new DecRomdp(new Transitions(model), model::observation));
  }

  ObservationFunction observed() {
    return problem.observed();
  }

  /** The team optimum, if every stage sees everything; empty if the deadline passes first. */
  Optional<Solution> plan(Deadline deadline) {
    return PolicyIteration.solve(
            problem.transitions(), new int[model.states()], Ties.LOWEST, deadline)
        .map(best -> observed().tabulate((stage, state) -> model.amount(best.action(state), stage)))
        .map(problem::evaluate);
  }

  Benchmark teamOptimum(Solution plan) {
    return benchmark(Method.EXACT, plan, "one planner who sees everything", Sight.STATE);
  }

  Benchmark benchmark(Method method, Solution solution, String detail, Sight sight) {
    List<DecisionTable> policies =
        IntStream.range(0, model.agents())
            .mapToObj(
                stage -> model.policy(model.chain.observed(stage), solution.tables()[stage], sight))
            .toList();
    return Benchmark.ofTables(method, solution.value().agentGains(), detail, policies);
  }

  /** The table that maximises the own reward of a stage that sees everything. */
  int[] respond(int[][] tables, int stage, Ties ties) {
    int[] current = new int[model.states()];
    Arrays.setAll(current, state -> tables[stage][observed().of(stage, state)]);
    Transitions own = new Transitions(new ResponseModel(model, observed(), tables, stage, stage));
    LongRun best = PolicyIteration.solve(own, current, ties, Deadline.NONE).orElseThrow();
    return observed().tabulate((any, state) -> best.action(state))[stage];
  }

  /** A stage's best table against fixed partners, and what it could earn if it saw everything. */
  record Response(Benchmark benchmark, double upperBound) {}

  /** Solves an MDP if the stage sees everything, and otherwise a ROMDP. */
  Response respond(
      int stage, IntFunction<Policy> partners, Incentive incentive, Deadline deadline) {
    int whose = incentive == Incentive.TEAM ? Objective.TEAM : stage;
    int[][] tables = new int[model.agents()][];
    Arrays.setAll(
        tables,
        other -> other == stage ? new int[model.states()] : tabulate(other, partners.apply(other)));
    DecRomdp byState = new DecRomdp(problem.transitions(), (any, state) -> state);
    Transitions own =
        new Transitions(new ResponseModel(model, byState.observed(), tables, stage, whose));
    DecRomdp alone = new DecRomdp(own, (only, state) -> observed().of(stage, state));
    LongRun informed = PolicyIteration.solve(own);
    DecRomdpSearch.Result found =
        new DecRomdpSearch(alone, RESPONSE_EFFORT, deadline)
            .solve(() -> starts(alone, informed), informed.gain());
    int[] best = found.best().tables()[0];
    Arrays.setAll(tables[stage], state -> best[observed().of(stage, state)]);
    List<DecisionTable> policies = new ArrayList<>();
    Arrays.stream(tables)
        .forEach(table -> policies.add(model.policy(allStages(), table, Sight.STATE)));
    policies.set(stage, model.policy(model.chain.observed(stage), best, Sight.OWN));
    String goal = incentive == Incentive.TEAM ? "the team" : "itself";
    Benchmark benchmark =
        Benchmark.ofTables(
            found.proven() ? Method.EXACT : Method.BEST_FOUND,
            byState.evaluate(tables).value().agentGains(),
            model.chain.name(stage) + "'s best policy for " + goal,
            policies);
    return new Response(
        benchmark.cutShortIf(!found.proven() && deadline.passed()), informed.gain());
  }

  private static List<int[][]> starts(DecRomdp alone, LongRun informed) {
    List<int[][]> starts = new ArrayList<>();
    starts.add(alone.imitate((only, state) -> informed.action(state), informed.occupancy()));
    RandomStream random = new RandomStream(0);
    IntStream.range(0, RANDOM_STARTS).forEach(i -> starts.add(alone.randomStart(random)));
    return starts;
  }

  /** Empty if a partner's policy cannot be written as a table. */
  Optional<BestResponse> bestResponse(int stage, IntFunction<Policy> players, Deadline deadline) {
    if (allStages().stream().anyMatch(each -> each != stage && !tabulable(players.apply(each)))) {
      return Optional.empty();
    }
    OptionalDouble current = OptionalDouble.empty();
    if (tabulable(players.apply(stage))) {
      int[][] tables = new int[model.agents()][];
      Arrays.setAll(tables, each -> tabulate(each, players.apply(each)));
      DecRomdp byState = new DecRomdp(problem.transitions(), (any, state) -> state);
      current = OptionalDouble.of(byState.evaluate(tables).value().agentGains()[stage]);
    }
    Response best = respond(stage, players, Incentive.OWN, deadline);
    return Optional.of(
        new BestResponse(current, best.benchmark().rewards().get(stage), best.upperBound()));
  }

  private List<Integer> allStages() {
    return IntStream.range(0, model.agents()).boxed().toList();
  }

  /** Only a deterministic policy without memory has one order for each state. */
  private static boolean tabulable(Policy policy) {
    return !(policy instanceof RandomPolicy) && policy.sight() != Sight.ALL_OBSERVATIONS;
  }

  private int[] tabulate(int stage, Policy policy) {
    if (!tabulable(policy)) {
      throw new BadInputException(
          "a best response needs partners that are rules, tables or networks of a single agent");
    }
    List<Integer> inputs =
        policy.sight() == Sight.STATE ? allStages() : model.chain.observed(stage);
    float[] observation = new float[inputs.size()];
    int[] action = new int[1];
    int[] orders = new int[model.states()];
    for (int state = 0; state < orders.length; state++) {
      for (int i = 0; i < observation.length; i++) {
        observation[i] = model.amount(state, inputs.get(i));
      }
      policy.act(observation, action);
      orders[state] = action[0];
    }
    return orders;
  }
}
