package echelon.internal.store;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Sight;
import echelon.core.Step;
import echelon.internal.learn.NetworkPolicy;
import echelon.internal.learn.TrainedPolicy;
import java.util.ArrayList;
import java.util.List;

/** The agents that one learner plays: a single one or, for the homogeneous baseline, all. */
public final class AgentGroup {
  private final List<AgentSpec> all;
  private final int first;
  private final int end;
  private final Sight sight;
  private final boolean onScores;

  private AgentGroup(List<AgentSpec> all, int first, int end, Sight sight, boolean onScores) {
    this.onScores = onScores;
    this.all = all;
    this.first = first;
    this.end = end;
    this.sight = sight;
  }

  /** If {@code onScores}, it is trained on its own score, whatever the scenario pays. */
  public static AgentGroup of(List<AgentSpec> all, int agent, boolean onScores) {
    return new AgentGroup(all, agent, agent + 1, Sight.OWN, onScores);
  }

  static AgentGroup everyone(List<AgentSpec> all) {
    return new AgentGroup(all, 0, all.size(), Sight.ALL_OBSERVATIONS, false);
  }

  /** The group of each of a run's learners, in the order of {@link RunSpec#learners()}. */
  public static List<AgentGroup> ofLearners(RunSpec spec, List<AgentSpec> all) {
    return spec.learners().stream()
        .map(
            seat -> spec.homogeneous() ? everyone(all) : of(all, spec.seats().indexOf(seat), false))
        .toList();
  }

  public int firstAgent() {
    return first;
  }

  public boolean plays(int agent) {
    return agent >= first && agent < end;
  }

  public List<String> agentNames() {
    return all.subList(first, end).stream().map(AgentSpec::name).toList();
  }

  /** What the learner observes and decides. */
  public AgentSpec spec() {
    if (end - first == 1) {
      return all.get(first);
    }
    List<Feature> observations = new ArrayList<>();
    List<ActionHead> actions = new ArrayList<>();
    for (AgentSpec agent : all) {
      String prefix = agent.name() + ".";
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

  public float[] observation(Step step) {
    return step.view(first, sight);
  }

  public double reward(Step step) {
    return reward(step.rewards(), step.scores());
  }

  /** Its part of what all agents were paid and scored. */
  public double reward(double[] rewards, double[] scores) {
    double sum = 0;
    for (int agent = first; agent < end; agent++) {
      sum += (onScores ? scores : rewards)[agent];
    }
    return sum;
  }

  /** Deals the learner's choices out to its agents. */
  public void scatter(int[] choices, int[][] actions) {
    int at = 0;
    for (int agent = first; agent < end; agent++) {
      for (int head = 0; head < actions[agent].length; head++) {
        actions[agent][head] = choices[at++];
      }
    }
  }

  /** The part of a policy trained for this group that plays one agent. */
  public NetworkPolicy player(TrainedPolicy policy, int agent) {
    return policy.player(
        sight, all.subList(first, agent).stream().mapToInt(a -> a.actions().size()).sum());
  }
}
