package echelon.internal.models.serial;

import echelon.core.Sight;
import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.solve.BaseFiniteModel;
import echelon.internal.solve.MixedRadix;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A serial chain as a finite model for the solvers. A state is all stocks, which start at zero;
 * states and joint actions are numbered in the same mixed radix. A post-decision state holds the
 * upstream closing stocks, the retailer's shelf, and the goods in transit to the retailer.
 */
final class SerialModel extends BaseFiniteModel {
  private static final int MAX_STATES = 2_500;

  /** The table of transitions grows with the cube of the retailer's capacity. */
  private static final int MAX_RETAILER = 100;

  final Chain chain;
  private final int stages;
  private final int states;
  private final int levels;
  private final MixedRadix amounts;
  private final Shelf[] shelves;
  private final Moves[] moves;

  /** Indexed {@code [state][action * stages + stage]}. */
  private final double[][] rewards;

  SerialModel(Chain chain, Demand demand) {
    this(chain, demand, chain.specs().stream().mapToInt(spec -> spec.capacity() + 1).toArray());
  }

  private SerialModel(Chain chain, Demand demand, int[] sizes) {
    super(
        sizes,
        new MixedRadix(sizes).count(),
        sizes[sizes.length - 1] * new MixedRadix(sizes).count());
    this.chain = chain;
    stages = agents();
    states = states();
    levels = choices(stages - 1);
    amounts = jointActions();
    shelves = new Shelf[levels];
    Arrays.setAll(shelves, units -> new Shelf(chain, demand, units));
    moves = new Moves[states];
    rewards = new double[states][states * stages];
    int[][] digits = IntStream.range(0, states).mapToObj(amounts::digits).toArray(int[][]::new);
    Arrays.setAll(moves, state -> tabulate(state, digits));
  }

  /** Why the chain is too large to solve, if it is. Allocates nothing. */
  static Optional<String> tooLarge(Chain chain) {
    double states =
        chain.specs().stream().mapToDouble(spec -> spec.capacity() + 1).reduce(1, (a, b) -> a * b);
    int retailer = chain.capacity(chain.stages() - 1);
    if (states > MAX_STATES) {
      return Optional.of(
          Names.format("%,.0f combinations of stocks; the limit is %,d", states, MAX_STATES));
    }
    return retailer > MAX_RETAILER
        ? Optional.of("the retailer's capacity may be at most " + MAX_RETAILER)
        : Optional.empty();
  }

  private Moves tabulate(int state, int[][] digits) {
    int[] posts = new int[states];
    double[] totals = new double[states];
    PeriodOutcome outcome = new PeriodOutcome(stages);
    for (int action = 0; action < states; action++) {
      chain.ship(digits[state], digits[action], outcome);
      int after = outcome.shelf;
      for (int stage = 0; stage < stages - 1; stage++) {
        after += amounts.stride(stage) * outcome.stocks[stage];
      }
      posts[action] = outcome.arriving * states + after;
      totals[action] = Sums.of(outcome.rewards);
      System.arraycopy(outcome.rewards, 0, rewards[state], action * stages, stages);
    }
    return new Moves(0, posts, totals);
  }

  Shelf shelf(int units) {
    return shelves[units];
  }

  /** A stage's stock in a state, or its order in a joint action. */
  int amount(int number, int stage) {
    return amounts.digit(number, stage);
  }

  /** What {@link Chain#ship} does in a state under a joint action. */
  PeriodOutcome ship(int state, int action) {
    PeriodOutcome outcome = new PeriodOutcome(stages);
    chain.ship(amounts.digits(state), amounts.digits(action), outcome);
    return outcome;
  }

  /** What a stage observes in a state, numbered as the entries of its {@link #policy}. */
  int observation(int stage, int state) {
    return chain.observed(stage).stream()
        .reduce(0, (index, seen) -> index * choices(seen) + amount(state, seen));
  }

  /** A table over the observed stages' stocks. With {@link Sight#STATE} it reads the state. */
  DecisionTable policy(List<Integer> observed, int[] table, Sight sight) {
    List<Axis> axes = new ArrayList<>();
    for (int seen : observed) {
      int input = sight == Sight.STATE ? seen : axes.size();
      axes.add(new Axis(chain.name(seen) + "Stock", input, choices(seen)));
    }
    return new DecisionTable(sight, axes, table, 0);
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
    return whose == Objective.TEAM ? moves[state] : super.moves(state, whose);
  }

  @Override
  public void draw(int post, double[] earned, Outcomes outcomes) {
    int arriving = post / states;
    int units = post % levels;
    if (units + arriving >= levels) {
      return; // No move leads here: the retailer's order is capped at its free capacity.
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
