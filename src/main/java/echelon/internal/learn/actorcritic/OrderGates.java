package echelon.internal.learn.actorcritic;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.learn.policy.Head;
import echelon.internal.learn.policy.TrainedPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Splits each order into two decisions: whether to order, and how much.
 *
 * <p>With a set-up cost, no order and a full one can both be better than anything between, so a
 * policy with one peak never crosses from one to the other. A gate is a head of its own, whose
 * temperature keeps it trying both.
 */
final class OrderGates {
  private static final int SKIP = 1;
  private static final int NONE = -1;

  /** The agent as the learner sees it. */
  final AgentSpec spec;

  /** Each head's gate. The gates follow the agent's own heads. */
  private final int[] gates;

  private final int own;

  OrderGates(AgentSpec agent, boolean enabled) {
    own = agent.actions().size();
    List<ActionHead> heads = new ArrayList<>(agent.actions());
    gates = new int[2 * own];
    Arrays.fill(gates, NONE);
    for (int head = 0; head < own; head++) {
      if (enabled && heads.get(head).stock().isPresent()) {
        gates[head] = heads.size();
        heads.add(ActionHead.choice("skip " + heads.get(head).name(), 2));
      }
    }
    spec = new AgentSpec(agent.name(), agent.observations(), heads);
  }

  /** Whether a head's choice in a row had any effect. */
  boolean counts(Experience data, int row, int head) {
    return gates[head] == NONE || data.action(row, gates[head]) != SKIP;
  }

  /** Zeroes the skipped orders among {@code choices}, and copies out the agent's own action. */
  void apply(int[] choices, int[] action) {
    for (int head = 0; head < own; head++) {
      choices[head] = gates[head] != NONE && choices[gates[head]] == SKIP ? 0 : choices[head];
      action[head] = choices[head];
    }
  }

  /** The policy with each gate folded into its order's head. */
  TrainedPolicy fold(TrainedPolicy policy) {
    List<Head> heads = new ArrayList<>();
    for (int index = 0; index < own; index++) {
      Head head = policy.heads().get(index);
      Optional<Head.Readout> skip =
          gates[index] == NONE
              ? Optional.empty()
              : Optional.of(policy.heads().get(gates[index]).readout());
      heads.add(new Head(head.name(), head.choices(), head.readout(), head.stockInput(), skip));
    }
    return new TrainedPolicy(policy.inputs(), heads, policy.weights());
  }
}
