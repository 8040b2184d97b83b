package echelon.internal.learn;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import java.util.List;
import java.util.Optional;

/**
 * Finds an agent's best constant policy: a base-stock level or an (s, S) pair for each order, and
 * one fixed choice for any other action. Learners start from it. It needs no idea of the volume of
 * trade, and like any local search it guarantees no optimum.
 */
public abstract sealed class LevelSearch implements PopulationLearner
    permits SimultaneousSearch, CoordinateSearch {
  final AgentSpec agent;
  final OutputLayout outputs;
  private final Architecture architecture;
  private final Diagnostics diagnostics;

  /** Until the learner proper starts, its diagnostics have nothing to report. */
  LevelSearch(AgentSpec agent, LearnerSettings learner) {
    this.agent = agent;
    diagnostics = new Diagnostics(learner.diagnostics());
    outputs = new OutputLayout(agent, learner instanceof EsSettings);
    architecture =
        new Architecture(agent.observations().size(), List.of(), outputs.size(), Activation.RELU);
  }

  /** If {@code inTurn}, only one learner strays from its policy at a time. */
  public static LevelSearch of(
      AgentSpec agent, LearnerSettings learner, boolean inTurn, long seed) {
    return inTurn
        ? new CoordinateSearch(agent, learner)
        : new SimultaneousSearch(agent, learner, seed);
  }

  /** How many numbers are searched for. */
  public int size() {
    return outputs.size();
  }

  /** The constant outputs that have been found so far. */
  abstract double[] constants();

  final Optional<Feature> stock(int output) {
    return outputs.stockInput(output).map(agent.observations()::get);
  }

  final int choices(int output) {
    return agent.actions().get(outputs.headOf(output)).choices();
  }

  final TrainedPolicy policy(double[] constants) {
    float[] values = new float[architecture.parameters()];
    for (int output = 0; output < constants.length; output++) {
      values[values.length - constants.length + output] = (float) constants[output];
      if (outputs.isLeastOrder(output)) {
        values[output * architecture.inputs() + outputs.stockInput(output).orElseThrow()] = 1;
      }
    }
    return TrainedPolicy.of(agent, outputs.heads, new Weights(architecture, values));
  }

  @Override
  public final TrainedPolicy policy() {
    return policy(constants());
  }

  /** For noting what the agent meets under the policy that has been found. */
  public final Calibrator calibrator() {
    return new Calibrator(agent, constants());
  }

  @Override
  public final Diagnostics diagnostics() {
    return diagnostics;
  }
}
