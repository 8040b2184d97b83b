package echelon.internal.learn.calibration;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.PopulationLearner;
import echelon.internal.learn.SearchGradient;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An evolution strategy on the logarithms of the levels, in which all agents vary theirs at once.
 * The first candidates differ by a factor of several and the last by a few percent.
 */
final class SimultaneousSearch extends LevelSearch implements PopulationLearner {
  private static final double FIRST_NOISE = 0.8;
  private static final double LAST_NOISE = 0.02;
  private static final double MEMORY = 0.7;

  private final RandomStream random;
  private final SearchGradient searchGradient = new SearchGradient(MEMORY);

  private final double[] parameters;
  private float[][] noise = new float[0][];

  SimultaneousSearch(AgentSpec agent, LearnerSettings learner, long seed) {
    super(agent, learner, List.of());
    random = new RandomStream(seed);
    parameters = new double[outputs.size()];
    Arrays.setAll(
        parameters,
        output ->
            stock(output)
                .map(stock -> StrictMath.log(1 + Math.max(0, -stock.min()) + choices(output) / 2.0))
                .orElse(0.0));
  }

  private static double spread(double progress) {
    return FIRST_NOISE * StrictMath.pow(LAST_NOISE / FIRST_NOISE, progress);
  }

  @Override
  public List<TrainedPolicy> ask(int pairs, double progress) {
    noise = new float[pairs][parameters.length];
    List<TrainedPolicy> candidates = new ArrayList<>();
    for (float[] direction : noise) {
      for (int i = 0; i < direction.length; i++) {
        direction[i] = (float) random.nextGaussian();
      }
      candidates.add(rule(constants(direction, spread(progress)), List.of()).policy());
      candidates.add(rule(constants(direction, -spread(progress)), List.of()).policy());
    }
    return candidates;
  }

  @Override
  public void tell(double[] returns, double progress) {
    double[] gradient = new double[parameters.length];
    searchGradient.estimate(noise, returns, gradient);
    for (int output = 0; output < parameters.length; output++) {
      double step = Math.max(-1, Math.min(gradient[output], 1));
      Optional<Feature> stock = stock(output);
      if (stock.isPresent()) {
        // Past these ends every candidate would act alike, and the search could not come back.
        double highest = StrictMath.log(stock.get().max() - stock.get().min() + choices(output));
        parameters[output] =
            Math.max(0, Math.min(parameters[output] + spread(progress) * step, highest));
      } else {
        parameters[output] += step;
      }
    }
  }

  @Override
  LevelRule rule() {
    return rule(constants(new float[parameters.length], 0), List.of());
  }

  /** The constant outputs. Scores are in units of their own noise, which does not shrink. */
  private double[] constants(float[] direction, double spread) {
    double[] constants = new double[parameters.length];
    for (int output = 0; output < constants.length; output++) {
      Optional<Feature> stock = stock(output);
      constants[output] =
          stock.isPresent()
              ? stock.get().min()
                  + StrictMath.exp(parameters[output] + spread * direction[output])
                  - 1
              : parameters[output] + Math.signum(spread) * direction[output];
    }
    return constants;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    random.sync(stream);
    searchGradient.sync(stream);
    stream.sync(parameters);
  }
}
