package echelon.internal.sim;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import java.util.Arrays;
import java.util.List;

/** The checks that {@link Environment#step} promises to make before it changes anything. */
public final class ActionCheck {
  private final List<AgentSpec> agents;
  private final int[][] choices;

  public ActionCheck(List<AgentSpec> agents) {
    this.agents = agents;
    choices =
        agents.stream()
            .map(agent -> agent.actions().stream().mapToInt(ActionHead::choices).toArray())
            .toArray(int[][]::new);
  }

  public void require(boolean underWay, int[][] actions) {
    if (!underWay) {
      throw new IllegalStateException("no episode is under way; call reset first");
    }
    if (actions.length != choices.length) {
      throw new IllegalArgumentException("expected actions for " + choices.length + " agents");
    }
    for (int agent = 0; agent < choices.length; agent++) {
      boolean fits = actions[agent].length == choices[agent].length;
      for (int head = 0; fits && head < choices[agent].length; head++) {
        fits = actions[agent][head] >= 0 && actions[agent][head] < choices[agent][head];
      }
      if (!fits) {
        throw new IllegalArgumentException(
            Arrays.toString(actions[agent])
                + " is no action of "
                + agents.get(agent).name()
                + ", whose heads have "
                + Arrays.toString(choices[agent])
                + " choices");
      }
    }
  }
}
