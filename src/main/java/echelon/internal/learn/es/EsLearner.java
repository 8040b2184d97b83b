package echelon.internal.learn.es;

import echelon.core.AgentSpec;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.EsSettings;
import echelon.internal.learn.PopulationLearner;
import echelon.internal.learn.SearchGradient;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Evolution strategies (Salimans et al. 2017, "Evolution strategies as a scalable alternative to
 * reinforcement learning") with common random numbers.
 *
 * <p>A random change is added to the network's parameters and also subtracted, both candidates play
 * the same episodes, and the parameters move toward the better one. Only whole returns are
 * compared, so there is no critic and no discount, and a reward that comes late counts in full. The
 * steps climb the return as blurred by the noise, to a local optimum at best.
 */
public final class EsLearner implements PopulationLearner {
  private static final double MEMORY = 0.95;

  /** A generation of fewer days than this is mostly noise, and takes a shorter step. */
  private static final double FULL_GENERATION = 10_000;

  private final EsSettings settings;
  private final double stepSize;
  private final AgentSpec agent;
  private final OutputLayout outputs;
  private final EsMlp network;
  private final RandomStream random;
  private final SearchGradient searchGradient = new SearchGradient(MEMORY);
  private final Diagnostics diagnostics = new Diagnostics(EsSettings.DIAGNOSTICS);
  private final float[] parameters;
  private final double[] velocity;

  // A generation's buffers.
  private final List<TrainedPolicy> candidates = new ArrayList<>();
  private final float[] perturbed;
  private final double[] gradient;
  private float[][] signs = new float[0][];

  /** A learner whose generations play about {@code generationDays} each. */
  public EsLearner(
      EsSettings settings,
      AgentSpec spec,
      Calibration calibration,
      double generationDays,
      long seed) {
    stepSize = settings.stepSize() * Math.min(1, Math.sqrt(generationDays / FULL_GENERATION));
    this.settings = settings;
    agent = calibration.applyTo(spec);

    outputs = new OutputLayout(agent, true);
    network = new EsMlp(agent, outputs, settings.hidden(), calibration);
    random = new RandomStream(seed);
    parameters = network.initial(settings.noise().start() / 4, random);
    velocity = new double[parameters.length];
    gradient = new double[parameters.length];
    perturbed = new float[parameters.length];
  }

  /** What each parameter is changed by, so that the changes add up to the noise of an output. */
  private float change(double progress) {
    return (float) (settings.noise().at(progress) / Math.sqrt(network.terms()));
  }

  @Override
  public List<TrainedPolicy> ask(int pairs, double progress) {
    if (signs.length < pairs) {
      signs = new float[pairs][parameters.length];
    }
    while (candidates.size() < 2 * pairs) {
      candidates.add(policy());
    }
    for (int pair = 0; pair < pairs; pair++) {
      drawSigns(signs[pair]);
      perturb(signs[pair], change(progress), candidates.get(2 * pair));
      perturb(signs[pair], -change(progress), candidates.get(2 * pair + 1));
    }
    return candidates.subList(0, 2 * pairs);
  }

  /** Many random signs add up to a bell curve, at a fraction of the cost of normal draws. */
  private void drawSigns(float[] into) {
    long bits = 0;
    for (int i = 0; i < into.length; i++) {
      bits = i % Long.SIZE == 0 ? random.nextLong() : bits >>> 1;
      into[i] = 2 * (int) (bits & 1) - 1;
    }
  }

  private void perturb(float[] direction, float change, TrainedPolicy candidate) {
    for (int i = 0; i < parameters.length; i++) {
      perturbed[i] = parameters[i] + change * direction[i];
    }
    network.write(perturbed, candidate.weights());
  }

  @Override
  public void tell(double[] returns, double progress) {
    searchGradient.estimate(signs, returns, gradient);

    double step = stepSize * change(0) * (1 - progress);
    for (int i = 0; i < parameters.length; i++) {
      velocity[i] += (1 - settings.momentum()) * (gradient[i] - velocity[i]);
      parameters[i] += (float) (step * velocity[i]);
    }
    diagnostics.record(0, Arrays.stream(returns).sum() / returns.length);
    diagnostics.record(1, settings.noise().at(progress));
  }

  @Override
  public TrainedPolicy policy() {
    Architecture architecture = network.architecture;
    Weights weights = new Weights(architecture, new float[architecture.parameters()]);
    network.write(parameters, weights);
    return TrainedPolicy.of(agent, outputs.heads, weights);
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    random.sync(stream);
    searchGradient.sync(stream);
    stream.sync(parameters, parameters.length);
    stream.sync(velocity);
    diagnostics.sync(stream);
  }
}
