package echelon.internal.learn;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds an agent's best constant policy: a base-stock level or an (s, S) pair for each order, and
 * one fixed choice for any other action. Learners start from it.
 *
 * <p>It is an evolution strategy on the logarithms of the levels. The first candidates differ by a
 * factor of several and the last by a few percent, so it needs no idea of the volume of trade. Like
 * any local search, it guarantees no optimum.
 */
public final class LevelSearch implements PopulationLearner {
  private static final double FIRST_NOISE = 0.8;
  private static final double LAST_NOISE = 0.02;
  private static final double MEMORY = 0.7;

  private final AgentSpec agent;
  private final OutputLayout outputs;
  private final Architecture architecture;
  private final RandomStream random;
  private final SearchGradient searchGradient = new SearchGradient(MEMORY);
  private final Diagnostics diagnostics;
  private final double[] parameters;
  private float[][] noise = new float[0][];

  /**
   * For a learner with these settings, whose diagnostics have nothing to report until it starts.
   */
  public LevelSearch(AgentSpec agent, LearnerSettings learner, long seed) {
    this.agent = agent;
    this.diagnostics = new Diagnostics(learner.diagnostics());
    outputs = new OutputLayout(agent, learner instanceof EsSettings);
    architecture =
        new Architecture(agent.observations().size(), List.of(), outputs.size(), Activation.RELU);
    random = new RandomStream(seed);
    parameters = new double[outputs.size()];
    Arrays.setAll(
        parameters,
        output ->
            stock(output)
                .map(
                    stock ->
                        StrictMath.log(1 + Math.max(0, -origin(output)) + choices(output) / 2.0))
                .orElse(0.0));
  }

  private Optional<Feature> stock(int output) {
    return outputs.stockInput(output).map(agent.observations()::get);
  }

  /** What a level counts from: the least stock, unless that is a backlog with no real limit. */
  private double origin(int output) {
    double least = stock(output).orElseThrow().min();
    return least < -2.0 * choices(output) || outputs.isLeastOrder(output) ? 0 : least;
  }

  private int choices(int output) {
    return agent.actions().get(outputs.headOf(output)).choices();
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
      candidates.add(policy(direction, spread(progress)));
      candidates.add(policy(direction, -spread(progress)));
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
        double highest = StrictMath.log(stock.get().max() - origin(output) + choices(output));
        parameters[output] =
            Math.max(0, Math.min(parameters[output] + spread(progress) * step, highest));
      } else {
        parameters[output] += step;
      }
    }
  }

  /** The constant outputs. Scores are in units of their own noise, which does not shrink. */
  double[] constants() {
    return constants(new float[parameters.length], 0);
  }

  private double[] constants(float[] direction, double spread) {
    double[] constants = new double[parameters.length];
    for (int output = 0; output < constants.length; output++) {
      Optional<Feature> stock = stock(output);
      constants[output] =
          stock.isPresent()
              ? origin(output) + StrictMath.exp(parameters[output] + spread * direction[output]) - 1
              : parameters[output] + Math.signum(spread) * direction[output];
      if (outputs.isLeastOrder(output)) {
        // The search is over the reorder point and the lot, which hardly depend on each other.
        constants[output - 1] += constants[output];
      }
    }
    return constants;
  }

  private TrainedPolicy policy(float[] direction, double spread) {
    float[] values = new float[architecture.parameters()];
    int at = values.length - parameters.length;
    for (double constant : constants(direction, spread)) {
      values[at++] = (float) constant;
    }
    for (int output = 0; output < parameters.length; output++) {
      if (outputs.isLeastOrder(output)) {
        values[output * architecture.inputs() + outputs.stockInput(output).orElseThrow()] = 1;
      }
    }
    return TrainedPolicy.of(agent, outputs.heads, new Weights(architecture, values));
  }

  @Override
  public TrainedPolicy policy() {
    return policy(new float[parameters.length], 0);
  }

  /** For noting what the agent meets under the policy that has been found. */
  public Calibrator calibrator() {
    return new Calibrator(agent, constants());
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    random.sync(stream);
    searchGradient.sync(stream);
    stream.sync(parameters);
  }
}
