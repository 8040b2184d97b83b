package echelon.internal.learn.gradient;

import echelon.internal.learn.Adam;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.FirstOrderLearner;
import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.calibration.InputScaling;
import echelon.internal.learn.policy.Normalisation;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * A network that corrects a {@link ForecastRule}, and starts by changing nothing. It is trained by
 * AdamW (Loshchilov and Hutter 2019, "Decoupled weight decay regularization").
 *
 * <p>Nobody knows beforehand after how many steps it starts to overfit. So the learning rate stays
 * constant, and the policy is a moving average of the weights, which is fit to be deployed after
 * any step.
 */
public final class ForecastCorrection implements FirstOrderLearner {
  /** The learning rate rises from 0 over so many steps. */
  private static final double WARM_UP = 20;

  /** The average is over about this share of the steps so far. */
  private static final double AVERAGED = 0.3;

  /** Small first weights leave less noise in the features. */
  private static final double INITIAL_GAIN = 0.3;

  private final GradientSettings.OnHistory settings;
  private final ForecastRule rule;
  private final Normalisation normalisation;
  private final InputScaling scaling;
  private final Architecture architecture;

  /** The weights for standardised inputs. */
  private final double[] parameters;

  private final double[] average;
  private final double[] direction;
  private final Adam adam;
  private final Diagnostics diagnostics = new Diagnostics(GradientSettings.DIAGNOSTICS);
  private final double deployed;
  private long steps;

  /** Its {@link #policy()} makes the {@code deployed} part of the correction. */
  public ForecastCorrection(
      GradientSettings.OnHistory settings,
      ForecastRule rule,
      ForecastInputs inputs,
      double deployed,
      long seed) {
    this.deployed = deployed;
    this.settings = settings;
    this.rule = rule;
    normalisation = inputs.normalisation;
    scaling = inputs.scaling();
    architecture =
        new Architecture(
            rule.agent.observations().size(),
            settings.hidden(),
            rule.heads.size(),
            Activation.RELU);
    float[] initial = Weights.random(architecture, 0, seed).values();
    parameters =
        IntStream.range(0, initial.length).mapToDouble(i -> INITIAL_GAIN * initial[i]).toArray();
    average = parameters.clone();
    direction = new double[parameters.length];
    adam = new Adam(parameters.length, 0.9, 0.99);
  }

  private TrainedPolicy policy(double[] values, double part) {
    float[] weights = new float[values.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) values[i];
    }
    Weights all = new Weights(architecture, weights);
    for (int output = 0; output < architecture.outputs(); output++) {
      all = all.withOutputScaling(output, (float) part, 0);
    }
    return TrainedPolicy.of(rule.agent, rule.heads, scaling.foldInto(all)).with(normalisation);
  }

  @Override
  public TrainedPolicy current() {
    return policy(parameters, 1);
  }

  @Override
  public TrainedPolicy policy() {
    return policy(deployed);
  }

  /** The policy that makes only a part of the correction. */
  public TrainedPolicy policy(double part) {
    return policy(average, part);
  }

  @Override
  public void step(float[] gradient, double progress) {
    int inputs = architecture.inputs();
    int biases = inputs * architecture.outputsOf(0);
    for (int i = 0; i < direction.length; i++) {
      // The inputs' scaling is folded into the first layer.
      direction[i] =
          i >= biases
              ? gradient[i]
              : (double) gradient[i] * scaling.scale(i % inputs)
                  + (double) gradient[biases + i / inputs] * scaling.shift(i % inputs);
    }
    steps++;
    double rate = settings.learningRate() * Math.min(1, (double) steps / WARM_UP);
    diagnostics.record(0, adam.direct(direction));
    diagnostics.record(1, rate);
    double share = 1 / (1 + AVERAGED * (double) steps);
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] += rate * (direction[i] - settings.weightDecay() * parameters[i]);
      average[i] += share * (parameters[i] - average[i]);
    }
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    steps = stream.sync(steps);
    stream.sync(parameters);
    stream.sync(average);
    adam.sync(stream);
    diagnostics.sync(stream);
  }
}
