package echelon.internal.sim;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Policy;
import java.util.List;

/**
 * Orders up to {@code level} on each of an agent's order heads, as far as its limit allows.
 *
 * @param stockInputs for each head, where the observation has its stock; -1 if it is no order
 * @param otherChoices what a head that is neither order nor bias always chooses
 */
public record BaseStock(
    int level, List<ActionHead> heads, List<Integer> stockInputs, int otherChoices)
    implements Policy {
  public static final String NAME = "base-stock";

  public static BaseStock of(AgentSpec agent, int level, int otherChoices) {
    return new BaseStock(
        level,
        agent.actions(),
        agent.actions().stream().map(head -> head.stock().map(agent::indexOf).orElse(-1)).toList(),
        otherChoices);
  }

  public static Rule rule(int otherChoices) {
    return new Rule(
        NAME,
        List.of("LEVEL"),
        (agents, agent, level) -> of(agents.get(agent), level.get(0), otherChoices));
  }

  private int other(ActionHead head) {
    return head.kind() == ActionHead.Kind.BIAS ? head.honestChoice() : otherChoices;
  }

  public int order(int head, int stock) {
    return Math.max(0, Math.min(level - stock, heads.get(head).choices() - 1));
  }

  @Override
  public void act(float[] observation, int[] action) {
    for (int head = 0; head < heads.size(); head++) {
      int input = stockInputs.get(head);
      action[head] = input < 0 ? other(heads.get(head)) : order(head, (int) observation[input]);
    }
  }
}
