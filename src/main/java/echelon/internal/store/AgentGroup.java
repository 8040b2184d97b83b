package echelon.internal.store;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Sight;
import echelon.core.Step;
import echelon.internal.learn.policy.FrameStack;
import echelon.internal.learn.policy.MlpPolicy;
import echelon.internal.learn.policy.TrainedPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The agents that one learner plays: a single one or, for the homogeneous baseline, all. */
public record AgentGroup(
    List<AgentSpec> all, int firstAgent, int end, Sight sight, boolean onScores, int memory) {

  /** If {@code onScores}, it is trained on its own score, whatever the scenario pays. */
  public static AgentGroup of(List<AgentSpec> all, int agent, boolean onScores) {
    return new AgentGroup(all, agent, agent + 1, Sight.OWN, onScores, 0);
  }

  static AgentGroup everyone(List<AgentSpec> all) {
    return new AgentGroup(all, 0, all.size(), Sight.ALL_OBSERVATIONS, false, 0);
  }

  /** The same for a learner that is shown so many past periods too. */
  public AgentGroup remembering(int periods) {
    return new AgentGroup(all, firstAgent, end, sight, onScores, periods);
  }

  /** The group of each of a run's learners, in the order of {@link RunSpec#learners()}. */
  public static List<AgentGroup> ofLearners(RunSpec spec, List<AgentSpec> all) {
    return spec.learners().stream()
        .map(
            learner ->
                (spec.homogeneous() ? everyone(all) : of(all, spec.seats().indexOf(learner), false))
                    .remembering(learner.settings().memory()))
        .toList();
  }

  public boolean plays(int agent) {
    return agent >= firstAgent && agent < end;
  }

  public IntStream agents() {
    return IntStream.range(firstAgent, end);
  }

  /** What the learner's names for an agent's observations and actions start with. */
  public String prefix(int agent) {
    return end - firstAgent == 1 ? "" : all.get(agent).name() + ".";
  }

  /** Where an agent's actions start among the learner's. */
  public int firstHead(int agent) {
    return all.subList(firstAgent, agent).stream().mapToInt(a -> a.actions().size()).sum();
  }

  public List<String> agentNames() {
    return all.subList(firstAgent, end).stream().map(AgentSpec::name).toList();
  }

  /** What the learner observes and decides. */
  public AgentSpec spec() {
    return FrameStack.extend(present(), memory);
  }

  public FrameStack newFrameStack() {
    return new FrameStack(present().observations().size(), present().actions().size(), memory, 1);
  }

  private AgentSpec present() {
    if (end - firstAgent == 1) {
      return all.get(firstAgent);
    }
    List<Feature> observations = new ArrayList<>();
    List<ActionHead> actions = new ArrayList<>();
    for (int index = firstAgent; index < end; index++) {
      AgentSpec agent = all.get(index);
      String prefix = prefix(index);
      for (Feature seen : agent.observations()) {
        observations.add(new Feature(prefix + seen.name(), seen.min(), seen.max()));
      }
      for (ActionHead head : agent.actions()) {
        actions.add(
            new ActionHead(
                prefix + head.name(),
                head.choices(),
                head.stock().map(prefix::concat),
                head.kind()));
      }
    }
    return new AgentSpec(RunSpec.TEAM, observations, actions);
  }

  /** Adds to a history what the agents did, and what they see after it. */
  public void record(int[][] actions, Step step, FrameStack history) {
    int at = 0;
    for (int agent = firstAgent; memory > 0 && agent < end; agent++) {
      for (int action : actions[agent]) {
        history.acted(at++, 0, action);
      }
    }
    history.observe(step.view(firstAgent, sight));
  }

  public double reward(Step step) {
    return reward(step.rewards(), step.scores());
  }

  /** Its part of what all agents were paid and scored. */
  public double reward(double[] rewards, double[] scores) {
    double sum = 0;
    for (int agent = firstAgent; agent < end; agent++) {
      sum += (onScores ? scores : rewards)[agent];
    }
    return sum;
  }

  /** Deals the learner's choices out to its agents. */
  public void scatter(int[] choices, int[][] actions) {
    int at = 0;
    for (int agent = firstAgent; agent < end; agent++) {
      for (int head = 0; head < actions[agent].length; head++) {
        actions[agent][head] = choices[at++];
      }
    }
  }

  /** The part of a policy trained for this group that plays one agent. */
  public MlpPolicy player(TrainedPolicy policy, int agent) {
    return policy.player(sight, firstHead(agent), all.get(agent).actions().size());
  }
}
