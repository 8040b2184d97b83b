package echelon.internal.learn.calibration;

import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.Learner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.OrderForm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds an agent's best constant policy: a level, an (s, S) pair or a capped level for each order,
 * and one fixed choice for any other action. Learners start from it. It needs no idea of the volume
 * of trade, and like any local search it guarantees no optimum.
 */
public abstract sealed class LevelSearch implements Learner permits SimultaneousSearch, FormSearch {
  final AgentSpec agent;
  final OutputLayout outputs;

  private final Diagnostics diagnostics;

  /** Until the learner proper starts, its diagnostics have nothing to report. */
  LevelSearch(AgentSpec agent, LearnerSettings learner, List<OrderForm> forms) {
    this.agent = LevelRule.onStocksOf(agent, forms);
    diagnostics = new Diagnostics(learner.diagnostics());
    outputs = new OutputLayout(this.agent, learner.startsFromAnyRule());
  }

  /** A search in which all learners vary their levels at once. */
  public static LevelSearch simultaneous(AgentSpec agent, LearnerSettings learner, long seed) {
    return new SimultaneousSearch(agent, learner, seed);
  }

  /**
   * A search for rules of the given forms: along the gradient, or else one number at a time.
   * Learners that cannot start from (s, S) pairs, caps, dual indices and levels by phase get plain
   * levels.
   *
   * @param earlier a search that is over, whose levels are kept for the orders of the same form
   */
  public static LevelSearch ofForms(
      AgentSpec agent,
      LearnerSettings learner,
      List<OrderForm> forms,
      Optional<LevelSearch> earlier) {
    List<OrderForm> usable =
        learner.startsFromAnyRule() ? forms : forms.stream().map(OrderForm::plain).toList();
    FormSearch search =
        learner.loop() == LearnerSettings.Loop.GRADIENTS
            ? new GradientSearch(agent, learner, usable)
            : new CoordinateSearch(agent, learner, usable);
    earlier.map(FormSearch.class::cast).ifPresent(search::startFrom);
    return search;
  }

  /** How many numbers are searched for. */
  public int size() {
    return outputs.size();
  }

  /** What has been found so far. */
  abstract LevelRule rule();

  final Optional<Feature> stock(int output) {
    return outputs.stockInput(output).map(agent.observations()::get);
  }

  final int choices(int output) {
    return agent.actions().get(outputs.headOf(output)).choices();
  }

  final LevelRule rule(double[] constants, List<OrderForm> forms) {
    return new LevelRule(agent, outputs, Arrays.stream(constants).boxed().toList(), forms);
  }

  @Override
  public final TrainedPolicy policy() {
    return rule().policy();
  }

  /**
   * For noting what the agent meets under the policy that has been found.
   *
   * @param drifting the observations that may drift without end
   */
  public final Calibrator calibrator(List<String> drifting) {
    return new Calibrator(rule(), drifting);
  }

  @Override
  public final Diagnostics diagnostics() {
    return diagnostics;
  }
}
