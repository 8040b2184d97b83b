package echelon.internal.learn.calibration;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.play.OrderForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A rule with constant levels, as a network. Calibration finds one, and the learners start from it.
 *
 * <p>A head orders its output less the whole position. So a ReLU unit adds back the slower orders
 * that a dual-index rule leaves out, and the phase's shift, which is at least 0; another takes off
 * what would pass the cap.
 *
 * @param constants in the order of {@link OutputLayout}
 * @param forms of its orders; one that is not listed is up to its head's own stock
 */
public record LevelRule(
    AgentSpec agent, OutputLayout outputs, List<Double> constants, List<OrderForm> forms) {
  /** Adds {@code gain * relu(weights . observation + bias)} to an output. */
  public record Unit(int output, float gain, Map<Integer, Integer> weights, double bias) {}

  static LevelRule of(
      AgentSpec agent, LearnerSettings learner, List<Double> constants, List<OrderForm> forms) {
    AgentSpec placed = onStocksOf(agent, forms);
    return new LevelRule(
        placed, new OutputLayout(placed, learner.startsFromAnyRule()), constants, forms);
  }

  /** The agent with each order on the position that its form names. */
  public static AgentSpec onStocksOf(AgentSpec agent, List<OrderForm> forms) {
    List<ActionHead> heads = new ArrayList<>(agent.actions());
    for (OrderForm form : forms) {
      ActionHead head = heads.get(form.head());
      heads.set(
          form.head(),
          new ActionHead(head.name(), head.choices(), Optional.of(form.stock()), head.kind()));
    }
    return new AgentSpec(agent.name(), agent.observations(), heads);
  }

  /** What the rule adds to its constant levels. */
  public List<Unit> units() {
    List<Unit> units = new ArrayList<>();
    for (OrderForm form : forms) {
      int output = outputs.levelOf(form.head());
      Map<Integer, Integer> added = new HashMap<>();
      form.slower().forEach(name -> added.put(agent.indexOf(name), 1));
      form.arriving().forEach(name -> added.put(agent.indexOf(name), -1));
      form.calendar()
          .forEach(phase -> added.put(agent.indexOf(phase.observation()), phase.shift()));
      if (!added.isEmpty()) {
        units.add(new Unit(output, 1, added, 0));
      }
      if (form.cap().isPresent()) {
        Map<Integer, Integer> wanted = new HashMap<>(added);
        wanted.put(agent.indexOf(form.stock()), -1);
        units.add(new Unit(output, -1, wanted, constants.get(output) - form.cap().get()));
      }
    }
    return units;
  }

  /** Writes units as the last of a network's one hidden layer. */
  public static void write(List<Unit> units, Weights target) {
    int inputs = target.architecture().inputs();
    int width = target.architecture().outputsOf(0);
    float[] values = target.values();
    int at = width - units.size();
    for (Unit unit : units) {
      int first = at * inputs;
      unit.weights().forEach((input, weight) -> values[first + input] = (float) weight);
      values[inputs * width + at] = (float) unit.bias();
      values[(inputs + 1 + unit.output()) * width + at] = unit.gain();
      at++;
    }
  }

  TrainedPolicy policy() {
    List<Unit> units = units();
    for (int output = 0; output < outputs.size(); output++) {
      if (outputs.isLeastOrder(output)) {
        int stock = outputs.stockInput(output).orElseThrow();
        units.add(new Unit(output, 1, Map.of(stock, 1), 0));
        units.add(new Unit(output, -1, Map.of(stock, -1), 0));
      }
    }
    int inputs = agent.observations().size();
    List<Integer> hidden = units.isEmpty() ? List.of() : List.of(units.size());
    Architecture architecture = new Architecture(inputs, hidden, outputs.size(), Activation.RELU);
    Weights weights = new Weights(architecture, new float[architecture.parameters()]);
    write(units, weights);
    for (int output = 0; output < outputs.size(); output++) {
      weights.values()[architecture.parameters() - outputs.size() + output] =
          constants.get(output).floatValue();
    }
    return TrainedPolicy.of(agent, outputs.heads, weights);
  }
}
