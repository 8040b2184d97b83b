package echelon.internal.learn.calibration;

import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.play.OrderForm;
import echelon.internal.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * A {@link LevelRule} plus a learned correction, as a plain ReLU network on raw observations. Each
 * of its weights is a constant plus multiples of some parameters. So one list of those terms both
 * writes the weights and takes a gradient back to the parameters.
 *
 * <p>The first parameters are the changes to the rule's levels, then its caps and then its phases'
 * shifts. A correction adds a linear term and hidden units on the standardised observation, and any
 * {@link Calibration#ramps}.
 */
public final class ResidualMlp {
  /**
   * A ReLU network has no linear term, so a level z passes through two units, as relu(z) -
   * relu(-z). Neither has a slope at 0, and this keeps whole levels away from it.
   */
  private static final double OFFSET = 0.5;

  /** Adam moves every weight alike, so with more inputs than this, each weight counts for less. */
  private static final double FEW_INPUTS = 8;

  private final LevelRule rule;
  private final int inputs;
  private final int units;
  private final TrainedPolicy policy;
  private final double[] constants;
  private final double[] sums;
  private final List<Term> terms = new ArrayList<>();

  /** What the parameters are drawn from at the start: a standard deviation for each. */
  private final List<Double> spreads = new ArrayList<>();

  private record Term(int weight, int parameter, double factor) {}

  /** A unit that a quantity is added to, with a sign. */
  private record Target(int unit, int sign) {}

  /** The rule alone, with its parameters in units of goods. */
  ResidualMlp(LevelRule rule) {
    this(rule, Optional.empty(), 0);
  }

  /** A calibrated rule and its correction, with parameters in spreads of the orders. */
  public ResidualMlp(LevelRule rule, Calibration calibration, int hidden) {
    this(rule, Optional.of(calibration), hidden);
  }

  private ResidualMlp(LevelRule rule, Optional<Calibration> calibration, int hidden) {
    this.rule = rule;
    inputs = rule.agent().observations().size();
    int outputs = rule.outputs().size();
    int caps = (int) rule.forms().stream().filter(form -> form.cap().isPresent()).count();
    units = 2 * outputs + caps + hidden + calibration.map(own -> own.ramps().size()).orElse(0);
    Architecture architecture = new Architecture(inputs, List.of(units), outputs, Activation.RELU);
    constants = new double[architecture.parameters()];
    sums = constants.clone();
    policy =
        TrainedPolicy.of(
            rule.agent(),
            rule.outputs().heads,
            new Weights(architecture, new float[constants.length]));

    addRule(output -> calibration.map(own -> own.orderSpreads().get(output)).orElse(1.0));
    calibration.ifPresent(own -> addCorrection(own, 2 * outputs + caps, hidden));
  }

  /** The index of a unit's weight on an input; for one past the last input, of its bias. */
  private int weight(int unit, int input) {
    return input < inputs ? unit * inputs + input : units * inputs + unit;
  }

  private int outputWeight(int output, int unit) {
    return (inputs + 1 + output) * units + unit;
  }

  private int newParameter(double spread) {
    spreads.add(spread);
    return spreads.size() - 1;
  }

  private static List<Target> linear(int output) {
    return List.of(new Target(2 * output, 1), new Target(2 * output + 1, -1));
  }

  private void addConstant(List<Target> targets, int input, double value) {
    targets.forEach(target -> constants[weight(target.unit(), input)] += target.sign() * value);
  }

  private void addTerm(List<Target> targets, int input, int parameter, double factor) {
    targets.forEach(
        target ->
            terms.add(new Term(weight(target.unit(), input), parameter, target.sign() * factor)));
  }

  /** A cap is a unit that takes off what the rule would order beyond it. */
  private void addRule(IntToDoubleFunction scale) {
    int outputs = rule.outputs().size();
    List<List<Target>> levels = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      levels.add(new ArrayList<>(linear(output)));
      newParameter(0);
      addConstant(linear(output), inputs, OFFSET);
      constants[outputWeight(output, 2 * output)] = 1;
      constants[outputWeight(output, 2 * output + 1)] = -1;
      constants[constants.length - outputs + output] = -OFFSET;
    }
    int unit = 2 * outputs;
    for (OrderForm form : rule.forms().stream().filter(one -> one.cap().isPresent()).toList()) {
      List<Target> cap = List.of(new Target(unit, 1));
      levels.get(form.head()).addAll(cap);
      constants[outputWeight(form.head(), unit++)] = -1;
      addConstant(cap, rule.agent().indexOf(form.stock()), -1);
      addConstant(cap, inputs, -form.cap().orElseThrow());
      addTerm(cap, inputs, newParameter(0), -scale.applyAsDouble(form.head()));
    }
    for (int output = 0; output < outputs; output++) {
      addConstant(levels.get(output), inputs, rule.constants().get(output));
      addTerm(levels.get(output), inputs, output, scale.applyAsDouble(output));
    }
    for (OrderForm form : rule.forms()) {
      List<Target> level = levels.get(form.head());
      form.slower().forEach(name -> addConstant(level, rule.agent().indexOf(name), 1));
      form.arriving().forEach(name -> addConstant(level, rule.agent().indexOf(name), -1));
      for (OrderForm.Phase phase : form.calendar()) {
        int input = rule.agent().indexOf(phase.observation());
        addConstant(level, input, phase.shift());
        addTerm(level, input, newParameter(0), scale.applyAsDouble(form.head()));
      }
    }
  }

  private void addCorrection(Calibration calibration, int first, int hidden) {
    InputScaling scaling = InputScaling.withLimitedGain(rule.agent(), calibration);
    double damping = Math.sqrt(Math.min(1, FEW_INPUTS / inputs));
    for (int unit = first; unit < first + hidden; unit++) {
      List<Target> own = List.of(new Target(unit, 1));
      double spread = 1 / Math.sqrt(inputs + 1);
      addInputs(own, scaling, damping, spread / damping);
      addTerm(own, inputs, newParameter(spread), 1);
    }
    int unit = first + hidden;
    for (Calibration.Ramp ramp : calibration.ramps()) {
      constants[weight(unit, ramp.input())] = ramp.weight();
      constants[weight(unit++, inputs)] = ramp.bias();
    }
    for (int output = 0; output < rule.outputs().size(); output++) {
      double scale = calibration.orderSpreads().get(output);
      addInputs(linear(output), scaling, scale * damping, 0);
      for (int below = first; below < units; below++) {
        terms.add(
            new Term(
                outputWeight(output, below), newParameter(0), scale / Math.sqrt(units - first)));
      }
    }
  }

  /** Adds a weight on each standardised input. */
  private void addInputs(List<Target> targets, InputScaling scaling, double scale, double spread) {
    for (int input = 0; input < inputs; input++) {
      int parameter = newParameter(spread);
      addTerm(targets, input, parameter, scale * scaling.scale(input));
      addTerm(targets, inputs, parameter, scale * scaling.shift(input));
    }
  }

  /** Parameters under which it acts as the rule. */
  public double[] initial(RandomStream random) {
    return spreads.stream().mapToDouble(spread -> spread * random.nextGaussian()).toArray();
  }

  /** The policy with these parameters, valid until the next call. */
  public TrainedPolicy write(double[] parameters) {
    write(parameters, policy.weights().values());
    return policy;
  }

  /** The same as a policy of its own. */
  public TrainedPolicy policy(double[] parameters) {
    float[] values = new float[sums.length];
    write(parameters, values);
    return TrainedPolicy.of(
        rule.agent(), policy.heads(), new Weights(policy.weights().architecture(), values));
  }

  private void write(double[] parameters, float[] values) {
    System.arraycopy(constants, 0, sums, 0, sums.length);
    for (Term term : terms) {
      sums[term.weight()] += term.factor() * parameters[term.parameter()];
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) sums[i];
    }
  }

  /** Turns a gradient by the weights into one by the parameters. */
  public void chain(float[] byWeight, double[] byParameter) {
    Arrays.fill(byParameter, 0);
    for (Term term : terms) {
      byParameter[term.parameter()] += term.factor() * byWeight[term.weight()];
    }
  }
}
