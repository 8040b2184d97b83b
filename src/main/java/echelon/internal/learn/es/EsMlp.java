package echelon.internal.learn.es;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.calibration.InputScaling;
import echelon.internal.learn.calibration.LevelRule;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import java.util.List;

/**
 * The policy that {@link EsLearner} searches over, and how it is written as a plain ReLU network.
 *
 * <p>Each output is the calibrated rule's, plus a linear term and a layer of ReLU units on the
 * standardised observation. If the agent observes a clock, ramps that rise over the last 1, 2, 3,
 * ... days are added, because stock should be run down then and a smooth input shows that too
 * faintly.
 *
 * <p>The parameters are each hidden unit's weights and bias, and then for each output its linear
 * weights and constant, its weights on the hidden units and its weights on the ramps.
 */
final class EsMlp {

  private final Calibration calibration;
  private final OutputLayout outputs;
  private final InputScaling scaling;
  final Architecture architecture;
  private final int inputs;
  private final int hidden;
  private final List<Calibration.Ramp> ramps;
  private final double[] lowest;
  private final List<LevelRule.Unit> ruleUnits;

  /**
   * A ReLU network has no linear term, so either each input x passes through a unit, as relu(x -
   * lowest), or each term z through two, as relu(z) - relu(-z); whichever takes fewer.
   */
  private final boolean passesInputs;

  EsMlp(AgentSpec agent, OutputLayout outputs, int hidden, Calibration calibration) {
    this.outputs = outputs;
    this.hidden = hidden;
    this.calibration = calibration;
    scaling = new InputScaling(calibration);
    inputs = agent.observations().size();
    ramps = calibration.ramps();
    passesInputs = inputs < 2 * outputs.size();
    lowest = agent.observations().stream().mapToDouble(Feature::min).toArray();
    ruleUnits = new LevelRule(agent, outputs, calibration.constants(), calibration.forms()).units();
    int units = hidden + ramps.size() + Math.min(inputs, 2 * outputs.size()) + ruleUnits.size();
    architecture = new Architecture(inputs, List.of(units), outputs.size(), Activation.RELU);
  }

  /** Where among the parameters an output's constant stands. */
  private int constant(int output) {
    return hidden * (inputs + 1) + output * terms() + inputs;
  }

  /** How many parameters add up to one output. */
  int terms() {
    return inputs + 1 + hidden + ramps.size();
  }

  /**
   * Parameters that act as the calibration's constant policy.
   *
   * @param scoreUnit what the calibrated scores are multiplied by, so that noise can change a
   *     choice
   */
  float[] initial(double scoreUnit, RandomStream random) {
    int first = hidden * (inputs + 1);
    float[] parameters = new float[first + outputs.size() * terms()];
    for (int i = 0; i < first; i++) {
      parameters[i] = (float) (random.nextGaussian() / Math.sqrt(inputs + 1));
    }
    for (int output = 0; output < outputs.size(); output++) {
      if (!outputs.isRounded(output)) {
        parameters[constant(output)] = (float) (scoreUnit * calibration.constants().get(output));
      }
    }
    return parameters;
  }

  /** Writes the network for raw observations. Entries that are always zero are left alone. */
  void write(float[] parameters, Weights target) {
    float[] values = target.values();
    int units = architecture.outputsOf(0);
    for (int unit = 0; unit < hidden; unit++) {
      writeUnit(parameters, unit * (inputs + 1), 1, values, unit);
    }
    for (int i = 0; i < ramps.size(); i++) {
      values[(hidden + i) * inputs + ramps.get(i).input()] = ramps.get(i).weight();
      values[inputs * units + hidden + i] = ramps.get(i).bias();
    }
    LevelRule.write(ruleUnits, target);
    for (int output = 0; output < outputs.size(); output++) {
      boolean level = outputs.isRounded(output);
      float unit = level ? calibration.orderSpreads().get(outputs.headOf(output)).floatValue() : 1;
      int from = hidden * (inputs + 1) + output * terms();
      int row = (inputs + 1 + output) * units;
      for (int i = 0; i < hidden + ramps.size(); i++) {
        values[row + i] = unit * parameters[from + inputs + 1 + i];
      }
      float constant = level ? calibration.constants().get(output).floatValue() : 0;
      if (passesInputs) {
        constant += passInputs(parameters, from, unit, values, row);
      } else {
        int linear = hidden + ramps.size() + 2 * output;
        writeUnit(parameters, from, 1, values, linear);
        writeUnit(parameters, from, -1, values, linear + 1);
        values[row + linear] = unit;
        values[row + linear + 1] = -unit;
      }
      if (outputs.isLeastOrder(output)) {
        constant += addStock(output, unit, values, row);
      }
      values[values.length - outputs.size() + output] = constant;
    }
  }

  /** Adds its stock to an output's linear term, and returns what that adds to its constant. */
  private float addStock(int output, float unit, float[] values, int row) {
    int stock = outputs.stockInput(output).orElseThrow();
    int first = hidden + ramps.size();
    if (passesInputs) {
      values[row + first + stock] += 1;
      return (float) lowest[stock];
    }
    values[(first + 2 * output) * inputs + stock] += 1 / unit;
    values[(first + 2 * output + 1) * inputs + stock] -= 1 / unit;
    return 0;
  }

  /** Writes one output's linear term, and returns what that adds to its constant. */
  private float passInputs(float[] parameters, int from, float unit, float[] values, int row) {
    double constant = parameters[from + inputs];
    for (int i = 0; i < inputs; i++) {
      int passing = hidden + ramps.size() + i;
      values[passing * inputs + i] = 1;
      values[inputs * architecture.outputsOf(0) + passing] = (float) -lowest[i];
      values[row + passing] = unit * parameters[from + i] * scaling.scale(i);
      constant += parameters[from + i] * (scaling.shift(i) + scaling.scale(i) * lowest[i]);
    }
    return (float) (unit * constant);
  }

  private void writeUnit(float[] parameters, int from, int sign, float[] values, int unit) {
    float bias = parameters[from + inputs];
    for (int i = 0; i < inputs; i++) {
      values[unit * inputs + i] = sign * parameters[from + i] * scaling.scale(i);
      bias += parameters[from + i] * scaling.shift(i);
    }
    values[inputs * architecture.outputsOf(0) + unit] = sign * bias;
  }
}
