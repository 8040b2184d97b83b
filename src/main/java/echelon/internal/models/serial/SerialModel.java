package echelon.internal.models.serial;

import echelon.core.Sight;
import echelon.internal.data.Demand;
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
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A serial chain as the solvers see it. A state is all stocks, which start empty, and is numbered
 * as the joint action that orders those amounts. A post-decision state is the closing upstream
 * stocks, the retailer's shelf and what is on its way there.
 */
final class SerialModel extends BaseFiniteModel {
  private static final int MAX_STATES = 2_500;

  /** The chance stage grows with the cube of the retailer's capacity. */
  private static final int MAX_RETAILER = 100;

  final Chain chain;
  private final int stages;
  private final int states;
  private final int levels;
  private final MixedRadix amounts;
  private final Shelf[] shelves;
  private final Moves[] moves;

  /** By state, then by joint action and stage. */
  private final double[][] rewards;

  SerialModel(Chain chain, Demand demand) {
    this(chain, demand, chain.posts().stream().mapToInt(post -> post.capacity() + 1).toArray());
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

  private Moves tabulate(int state, int[][] digits) {
    int[] posts = new int[states];
    double[] totals = new double[states];
    PeriodOutcome period = new PeriodOutcome(stages);
    for (int action = 0; action < states; action++) {
      chain.ship(digits[state], digits[action], period);
      int after = period.shelf;
      for (int stage = 0; stage < stages - 1; stage++) {
        after += amounts.stride(stage) * period.stocks[stage];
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
    return amounts.digit(number, stage);
  }

  /** What {@link Chain#ship} does in a state under a joint action. */
  PeriodOutcome ship(int state, int action) {
    PeriodOutcome period = new PeriodOutcome(stages);
    chain.ship(amounts.digits(state), amounts.digits(action), period);
    return period;
  }

  /** What a stage observes in a state, numbered as the entries of its {@link #policy}. */
  int observation(int stage, int state) {
    return chain.observed(stage).stream()
        .reduce(0, (index, seen) -> index * choices(seen) + amount(state, seen));
  }

  /** A table over the observed stages' stocks. {@link Sight#STATE} makes it ignore the sharing. */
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
