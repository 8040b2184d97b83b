package echelon.internal.models.serial;

import echelon.core.Sight;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A serial chain as the solvers see it. A state is all stocks, which start empty, and is numbered
 * as the joint action that orders those amounts. A post-decision state is the closing upstream
 * stocks, the retailer's shelf and what is on its way there.
 */
final class SerialModel implements FiniteModel {
  private static final int MAX_STATES = 2_500;

  /** The chance stage grows with the cube of the retailer's capacity. */
  private static final int MAX_RETAILER = 100;

  final Chain chain;
  private final int stages;
  private final int states;
  private final int levels;
  private final int[] strides;
  private final Shelf[] shelves;
  private final Moves[] moves;

  /** By state, then by joint action and stage. */
  private final double[][] rewards;

  SerialModel(Chain chain, Demand demand) {
    this.chain = chain;
    stages = chain.stages();
    levels = chain.capacity(stages - 1) + 1;
    strides = new int[stages];
    int size = 1;
    for (int stage = stages - 1; stage >= 0; stage--) {
      strides[stage] = size;
      size *= chain.capacity(stage) + 1;
    }
    states = size;
    shelves =
        IntStream.range(0, levels)
            .mapToObj(units -> new Shelf(chain, demand, units))
            .toArray(Shelf[]::new);
    moves = new Moves[states];
    rewards = new double[states][states * stages];
    int[][] amounts = IntStream.range(0, states).mapToObj(this::amounts).toArray(int[][]::new);
    Arrays.setAll(moves, state -> tabulate(state, amounts));
  }

  /** Why the chain is too large to solve, if it is. Allocates nothing. */
  static Optional<String> tooLarge(Chain chain) {
    double states =
        chain.posts().stream().mapToDouble(post -> post.capacity() + 1).reduce(1, (a, b) -> a * b);
    int retailer = chain.capacity(chain.stages() - 1);
    if (states > MAX_STATES) {
      return Optional.of(
          String.format(
              Locale.ROOT, "%,.0f combinations of stocks; the limit is %,d", states, MAX_STATES));
    }
    return retailer > MAX_RETAILER
        ? Optional.of("the retailer's capacity may be at most " + MAX_RETAILER)
        : Optional.empty();
  }

  static void requireSmall(Chain chain) {
    if (tooLarge(chain).isPresent()) {
      throw Solver.tooLarge(tooLarge(chain).get());
    }
  }

  private Moves tabulate(int state, int[][] amounts) {
    int[] posts = new int[states];
    double[] totals = new double[states];
    PeriodOutcome period = new PeriodOutcome(stages);
    for (int action = 0; action < states; action++) {
      chain.ship(amounts[state], amounts[action], period);
      int after = period.shelf;
      for (int stage = 0; stage < stages - 1; stage++) {
        after += strides[stage] * period.stocks[stage];
      }
      posts[action] = period.arriving * states + after;
      totals[action] = Sums.of(period.rewards);
      System.arraycopy(period.rewards, 0, rewards[state], action * stages, stages);
    }
    return new Moves(0, posts, totals);
  }

  Shelf shelf(int units) {
    return shelves[units];
  }

  /** A stage's stock in a state, or its order in a joint action. */
  int amount(int number, int stage) {
    return number / strides[stage] % (chain.capacity(stage) + 1);
  }

  int[] amounts(int number) {
    return IntStream.range(0, stages).map(stage -> amount(number, stage)).toArray();
  }

  /** What {@link Chain#ship} does in a state under a joint action. */
  PeriodOutcome ship(int state, int action) {
    PeriodOutcome period = new PeriodOutcome(stages);
    chain.ship(amounts(state), amounts(action), period);
    return period;
  }

  /** What the stages observe, numbered as the entries of {@link #policies}. */
  ObservationFunction observed() {
    List<List<Integer>> observed = IntStream.range(0, stages).mapToObj(chain::observed).toList();
    return new ObservationFunction(
        this,
        (stage, state) ->
            observed.get(stage).stream()
                .reduce(0, (index, seen) -> index * choices(seen) + amount(state, seen)));
  }

  /**
   * Tables over {@link #observed} as policies. With {@link Sight#STATE} they play in any like
   * chain.
   */
  List<DecisionTable> policies(int[][] tables, Sight sight) {
    return IntStream.range(0, stages)
        .mapToObj(stage -> policy(chain.observed(stage), tables[stage], sight))
        .toList();
  }

  /** A table over the stocks of the {@code observed} stages. */
  DecisionTable policy(List<Integer> observed, int[] table, Sight sight) {
    List<Axis> axes = new ArrayList<>();
    for (int seen : observed) {
      axes.add(
          new Axis(
              chain.posts().get(seen).name() + "Stock",
              sight == Sight.STATE ? seen : axes.size(),
              choices(seen)));
    }
    return new DecisionTable(sight, axes, table, 0);
  }

  @Override
  public int agents() {
    return stages;
  }

  @Override
  public int choices(int stage) {
    return chain.capacity(stage) + 1;
  }

  @Override
  public int states() {
    return states;
  }

  @Override
  public int postStates() {
    return levels * states;
  }

  @Override
  public int start() {
    return 0;
  }

  @Override
  public int move(int state, int action, double[] earned) {
    for (int stage = 0; stage < stages; stage++) {
      earned[stage] += rewards[state][action * stages + stage];
    }
    return moves[state].offsets()[action];
  }

  @Override
  public Moves moves(int state, int whose) {
    return whose == Objective.TEAM ? moves[state] : FiniteModel.super.moves(state, whose);
  }

  @Override
  public void draw(int post, double[] earned, Outcomes outcomes) {
    int arriving = post / states;
    int units = post % levels;
    if (units + arriving >= levels) {
      return; // No move leads here: the retailer's order is cut to its room.
    }
    Shelf shelf = shelves[units];
    earned[stages - 1] += shelf.reward + chain.solverBonus(shelf);
    for (int left = 0; left <= units; left++) {
      if (shelf.left[left] > 0) {
        outcomes.add(post % states - units + left + arriving, shelf.left[left]);
      }
    }
  }
}
