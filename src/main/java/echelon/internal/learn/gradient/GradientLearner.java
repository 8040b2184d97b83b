package echelon.internal.learn.gradient;

import echelon.core.AgentSpec;
import echelon.internal.learn.Adam;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.FirstOrderLearner;
import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.calibration.ResidualMlp;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;

/**
 * Gradient ascent on the return, differentiated through the simulator for given demands (Madeka et
 * al. 2022, "Deep inventory management"; Alvo, Russo and Kanoria 2023, "Neural inventory control in
 * networks via hindsight differentiable policy optimization").
 *
 * <p>One reverse pass tells each weight its part in the return, so there is no exploration, critic
 * or discount. It trains in real numbers and rounds only in play. It reaches a local optimum at
 * best.
 */
public final class GradientLearner implements FirstOrderLearner {
  /**
   * The learning rate rises from 0 over this share of the training, as full steps would at first
   * ruin the rule.
   */
  private static final double WARM_UP = 0.1;

  private final GradientSettings settings;

  private final ResidualMlp network;
  private final Adam adam;
  private final Diagnostics diagnostics = new Diagnostics(GradientSettings.DIAGNOSTICS);
  private final double[] parameters;
  private final double[] direction;
  private final TrainedPolicy rule;
  private final double[] best;
  private Candidate deployed = Candidate.LATEST;

  /** The policies that it can deploy. */
  public enum Candidate {
    RULE,
    LATEST,
    BEST
  }

  /** The choice as the saved state holds it: by name. */
  record Deployment(Candidate candidate) {}

  public GradientLearner(
      GradientSettings settings, AgentSpec spec, Calibration calibration, long seed) {
    this.settings = settings;

    rule = calibration.policy(spec, settings);
    network = new ResidualMlp(calibration.rule(spec, settings), calibration, settings.hidden());
    parameters = network.initial(new RandomStream(seed));
    direction = new double[parameters.length];
    best = parameters.clone();
    adam = new Adam(parameters.length, 0.9, 0.99);
  }

  @Override
  public TrainedPolicy current() {
    return network.write(parameters);
  }

  @Override
  public void step(float[] gradient, double progress) {
    network.chain(gradient, direction);
    double norm = adam.direct(direction);
    double rate =
        settings.learningRate()
            * (1 + StrictMath.cos(Math.PI * progress))
            / 2
            * Math.min(1, progress / WARM_UP);
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] += rate * direction[i];
    }
    deployed = Candidate.LATEST;
    diagnostics.record(0, norm);
    diagnostics.record(1, rate);
  }

  /** Makes the latest parameters the {@link Candidate#BEST}. */
  public void keepAsBest() {
    System.arraycopy(parameters, 0, best, 0, best.length);
  }

  /** Chooses its {@link #policy()}, until it takes another step. */
  public void deploy(Candidate candidate) {
    deployed = candidate;
  }

  public Candidate deployed() {
    return deployed;
  }

  @Override
  public TrainedPolicy policy() {
    return policy(deployed);
  }

  public TrainedPolicy policy(Candidate candidate) {
    return candidate == Candidate.RULE
        ? rule
        : network.policy(candidate == Candidate.BEST ? best : parameters);
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    stream.sync(parameters);
    adam.sync(stream);
    stream.sync(best);
    deployed = stream.sync(() -> new Deployment(deployed), Deployment.class).candidate();
    diagnostics.sync(stream);
  }
}
