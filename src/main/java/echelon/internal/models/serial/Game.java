package echelon.internal.models.serial;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.play.RandomPolicy;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.Incentive;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.ResponseModel;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.longrun.PolicyIteration;
import echelon.internal.solve.search.DecRomdpSearch;
import echelon.internal.solve.search.Enumeration;
import echelon.internal.solve.search.Perturbation;
import echelon.internal.solve.search.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A serial chain made ready for the solvers. */
record Game(SerialModel model, Transitions transitions, ObservationFunction observed) {
  /** With no more joint policies than this, all are tried. */
  private static final double ENUMERATED = 20_000;

  private static final int RANDOM_STARTS = 20;
  private static final DecRomdpSearch.Effort RESPONSE_EFFORT =
      new DecRomdpSearch.Effort(List.of(Perturbation.values()), 2, 500, 1);

  static Game of(Chain chain, Demand demand) {
    SerialModel.requireSmall(chain);
    SerialModel model = new SerialModel(chain, demand);
    return new Game(model, new Transitions(model), model.observed());
  }

  /** The team optimum, if every stage sees everything; nothing if the deadline passes first. */
  Optional<Solution> plan(Deadline deadline) {
    return PolicyIteration.solve(
            transitions, new int[model.states()], PolicyIteration.Ties.LOWEST, deadline)
        .map(
            optimum ->
                new Solution(
                    transitions,
                    observed,
                    observed.tabulate(
                        (stage, state) -> observed.choice(optimum.action(state), stage))));
  }

  static boolean enumerable(FiniteModel model, ObservationFunction observed) {
    return Enumeration.size(model, observed) <= ENUMERATED;
  }

  Benchmark benchmark(Method method, Solution solution, String detail, Sight sight) {
    return Benchmark.ofTables(
        method, solution.value().agentGains(), detail, model.policies(solution.tables(), sight));
  }

  /** The exact best response of a stage that sees everything, for an {@link Objective}. */
  int[] respond(int[][] tables, int stage, int whose, PolicyIteration.Ties ties) {
    int[] current =
        IntStream.range(0, model.states())
            .map(state -> tables[stage][observed.of(stage, state)])
            .toArray();
    LongRun best =
        PolicyIteration.solve(
                new Transitions(new ResponseModel(model, observed, tables, stage, whose)),
                current,
                ties,
                Deadline.NONE)
            .orElseThrow();
    return observed.tabulate((any, state) -> best.action(state))[stage];
  }

  /** A stage's best table against fixed partners: an MDP if it sees everything, else a ROMDP. */
  Benchmark respond(
      int stage, IntFunction<Policy> partners, Incentive incentive, Deadline deadline) {
    int whose = incentive == Incentive.TEAM ? Objective.TEAM : stage;
    ObservationFunction everything = new ObservationFunction(model, (any, state) -> state);
    int[][] tables = new int[model.agents()][];
    Arrays.setAll(
        tables,
        other -> other == stage ? new int[model.states()] : tabulate(other, partners.apply(other)));
    ResponseModel alone = new ResponseModel(model, everything, tables, stage, whose);
    Transitions own = new Transitions(alone);
    ObservationFunction seen =
        new ObservationFunction(alone, (only, state) -> observed.of(stage, state));
    LongRun upperBound = PolicyIteration.solve(own);
    DecRomdpSearch search = new DecRomdpSearch(own, seen, RESPONSE_EFFORT, deadline);
    RandomStream random = new RandomStream(0);
    List<int[][]> starts =
        Stream.concat(
                Stream.<int[][]>of(
                    search.imitate(
                        (only, state) -> upperBound.action(state),
                        state -> upperBound.occupancy()[state])),
                Stream.generate(() -> search.randomStart(random)).limit(RANDOM_STARTS))
            .toList();
    Optional<Solution> proven =
        enumerable(alone, seen) ? Enumeration.solve(own, seen, deadline) : Optional.empty();
    Solution best = proven.orElseGet(() -> search.from(starts, upperBound.gain(), 0));
    Arrays.setAll(tables[stage], state -> best.tables()[0][observed.of(stage, state)]);

    List<DecisionTable> policies = new ArrayList<>();
    for (int other = 0; other < tables.length; other++) {
      policies.add(
          other == stage
              ? model.policy(model.chain.observed(stage), best.tables()[0], Sight.OWN)
              : model.policy(
                  IntStream.range(0, tables.length).boxed().toList(), tables[other], Sight.STATE));
    }
    boolean exact = proven.isPresent() || DecRomdpSearch.reaches(best, upperBound.gain());
    String detail =
        model.chain.posts().get(stage).name()
            + "'s best policy for "
            + (incentive == Incentive.TEAM ? "the team" : "itself");
    return Benchmark.ofTables(
            exact ? Method.EXACT : Method.BEST_FOUND,
            new Solution(transitions, everything, tables).value().agentGains(),
            detail,
            policies)
        .cutShortIf(!exact && deadline.passed());
  }

  /** Empty if a partner's policy has no table. */
  Optional<BestResponse> bestResponse(int stage, IntFunction<Policy> players, Deadline deadline) {
    if (!IntStream.range(0, model.agents())
        .allMatch(each -> each == stage || tabulable(players.apply(each)))) {
      return Optional.empty();
    }
    ObservationFunction everything = new ObservationFunction(model, (any, state) -> state);
    boolean plain = tabulable(players.apply(stage));
    int[][] tables = new int[model.agents()][];
    Arrays.setAll(
        tables,
        each ->
            each != stage || plain ? tabulate(each, players.apply(each)) : new int[model.states()]);
    double current = new Solution(transitions, everything, tables).value().agentGains()[stage];
    ResponseModel seeingAll = new ResponseModel(model, everything, tables, stage, stage);
    return Optional.of(
        new BestResponse(
            plain ? OptionalDouble.of(current) : OptionalDouble.empty(),
            respond(stage, players, Incentive.OWN, deadline).rewards().get(stage),
            PolicyIteration.solve(new Transitions(seeingAll)).gain()));
  }

  /** Only a policy without chance or memory has one order for each state. */
  private static boolean tabulable(Policy policy) {
    return !(policy instanceof RandomPolicy) && policy.sight() != Sight.ALL_OBSERVATIONS;
  }

  private int[] tabulate(int stage, Policy policy) {
    if (!tabulable(policy)) {
      throw new BadInputException(
          "a best response needs partners that are rules, tables or networks of a single agent");
    }
    List<Integer> inputs =
        policy.sight() == Sight.STATE
            ? IntStream.range(0, model.agents()).boxed().toList()
            : model.chain.observed(stage);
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
