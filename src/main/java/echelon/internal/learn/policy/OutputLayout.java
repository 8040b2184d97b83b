package echelon.internal.learn.policy;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The outputs of a deterministic policy: a level for an order, a bias for a report, and else a
 * score a choice.
 *
 * <p>An order with a set-up cost may have a second output, the stock plus the least order that is
 * worth placing. Nothing is ordered while that is above the level, as in an (s, S) policy.
 */
public final class OutputLayout {
  public final List<Head> heads = new ArrayList<>();

  /** The head of each output. */
  private final List<Integer> owners = new ArrayList<>();

  public OutputLayout(AgentSpec agent, boolean leastOrders) {
    for (ActionHead action : agent.actions()) {
      Optional<Integer> stock = Orders.ORDER_UP_TO.stockInput(agent, action);
      Head.Readout readout =
          stock.isPresent() || action.kind() == ActionHead.Kind.BIAS
              ? new Head.Rounded(size())
              : new Head.Largest(size(), action.choices(), 1, action.choices());
      Optional<Head.Readout> skip =
          leastOrders && action.kind() == ActionHead.Kind.SETUP_COST && stock.isPresent()
              ? Optional.of(new Head.Largest(size(), 2, 1, 2))
              : Optional.empty();
      owners.addAll(Collections.nCopies(skip.orElse(readout).end() - size(), heads.size()));
      heads.add(new Head(action.name(), action.choices(), readout, stock, skip));
    }
  }

  /** The output that is an order's level, or a report's bias. */
  public int levelOf(int head) {
    return heads.get(head).readout().end() - 1;
  }

  /** Whether an output is the second of an order. */
  public boolean isLeastOrder(int output) {
    return heads.get(headOf(output)).skip().filter(skip -> skip.end() == output + 1).isPresent();
  }

  /** Whether an output is a number of units, and no score. */
  public boolean isRounded(int output) {
    return heads.get(headOf(output)).readout() instanceof Head.Rounded;
  }

  public int size() {
    return owners.size();
  }

  public int headOf(int output) {
    return owners.get(output);
  }

  /** The observation that an output's level is compared with; empty if it scores a choice. */
  public Optional<Integer> stockInput(int output) {
    return heads.get(headOf(output)).stockInput();
  }
}
