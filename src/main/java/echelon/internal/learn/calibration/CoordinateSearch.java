package echelon.internal.learn.calibration;

import echelon.core.AgentSpec;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.PopulationLearner;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.OrderForm;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stochastic approximation by finite differences (Kiefer and Wolfowitz 1952, "Stochastic estimation
 * of the maximum of a regression function"), one number at a time.
 *
 * <p>A level is tried a little higher and a little lower on the same episodes while all else stands
 * still, so that a small store's signal is not drowned by a warehouse's. The two trials close in
 * until they are neighbouring whole numbers. A level that follows a calendar first moves in all
 * phases together, and then in each by itself.
 */
final class CoordinateSearch extends FormSearch implements PopulationLearner {
  /** The trials lie this share of the level to either side at the start, and halfway through. */
  private static final double FIRST_WIDTH = 0.2;

  private static final double MIDDLE_WIDTH = 0.02;

  /** The spread of demand grows as the root of its volume, and so does the least width. */
  private static final double LEAST_WIDTH = 0.05;

  /** The longest step, as a multiple of the trials' distance. Steps fall to 0 towards the end. */
  private static final double LONGEST_STEP = 1.2;

  /** After this share of the search, each phase of a calendar has a level of its own. */
  private static final double PHASES_APART = 0.4;

  private static final double MEMORY = 0.7;

  private final double[] meanSquares;

  CoordinateSearch(AgentSpec agent, LearnerSettings learner, List<OrderForm> forms) {
    super(agent, learner, forms);
    meanSquares = new double[parameters.length];
  }

  private int[] searched(double progress) {
    return IntStream.range(0, parameters.length)
        .filter(i -> isSearched(coordinates.get(i), progress >= PHASES_APART))
        .toArray();
  }

  /** Messages are not searched but start out honest: from silence, firms never find a language. */
  private boolean isSearched(Coordinate at, boolean phasesApart) {
    return switch (at.kind()) {
      case SCORE -> action(at).honestChoice() == 0;
      case LEVEL -> !phasesApart || form(at).filter(form -> !form.calendar().isEmpty()).isEmpty();
      case PHASE -> phasesApart;
      case LOT, CAP -> true;
    };
  }

  @Override
  public int size() {
    return searched(1).length;
  }

  private double width(int i, double progress) {
    Coordinate at = coordinates.get(i);
    double level = 1 + Math.abs(parameters[at.kind() == Kind.PHASE ? at.output() : i]);
    double share = FIRST_WIDTH * StrictMath.pow(MIDDLE_WIDTH / FIRST_WIDTH, 2 * progress);
    return at.kind() == Kind.SCORE
        ? 1
        : Math.max(0.5, Math.max(share * level, LEAST_WIDTH * Math.sqrt(level)));
  }

  /** One pair for each number, however many are asked for. */
  @Override
  public List<TrainedPolicy> ask(int pairs, double progress) {
    List<TrainedPolicy> candidates = new ArrayList<>();
    for (int i : searched(progress)) {
      for (int sign : new int[] {1, -1}) {
        double[] trial = parameters.clone();
        trial[i] += sign * width(i, progress);
        candidates.add(rule(trial).policy());
      }
    }
    return candidates;
  }

  @Override
  public void tell(double[] returns, double progress) {
    int[] searched = searched(progress);
    for (int pair = 0; pair < searched.length; pair++) {
      int i = searched[pair];
      double difference = returns[2 * pair] - returns[2 * pair + 1];
      if (!Double.isFinite(difference)) {
        throw new DivergedException("its return is not a finite number");
      }
      meanSquares[i] +=
          (meanSquares[i] == 0 ? 1 : 1 - MEMORY) * (difference * difference - meanSquares[i]);

      double slope =
          difference == 0 ? withoutEffect(i, progress) : difference / Math.sqrt(meanSquares[i]);
      double step = width(i, progress) * Math.min(LONGEST_STEP, 2 * (1 - progress));
      parameters[i] =
          limited(coordinates.get(i), parameters[i] + step * Math.max(-1, Math.min(slope, 1)));
    }
  }

  /**
   * Before version 3 of the state, no search had phases. Such a search goes on from their guesses.
   */
  @Override
  public void sync(StateStream stream) throws IOException {
    long stored =
        coordinates.stream().filter(at -> at.kind() != Kind.PHASE || stream.version() >= 3).count();
    for (double[] values : List.of(parameters, meanSquares)) {
      for (int i = 0; i < stored; i++) {
        values[i] = stream.sync(values[i]);
      }
    }
  }
}
