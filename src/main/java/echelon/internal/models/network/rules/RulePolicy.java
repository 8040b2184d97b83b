package echelon.internal.models.network.rules;

import echelon.core.ActionHead;
import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.models.network.sim.Layout;
import java.util.List;
import java.util.Optional;

/** One firm that follows {@link OrderRules}. It tells the truth. */
public final class RulePolicy implements Policy {
  private final OrderRules rules;
  private final List<OrderRules.Index> indices;
  private final Layout.FirmRows at;
  private final int[] honest;

  /** For each of the firm's links, by its number in the network, the action that orders on it. */
  private final int[] heads;

  private int period;

  RulePolicy(OrderRules rules, int firm) {
    this.rules = rules;
    Layout layout = rules.layout();
    indices = rules.indices(firm);
    at = layout.firms[firm];
    honest =
        layout.agents.get(firm).actions().stream().mapToInt(ActionHead::honestChoice).toArray();
    int[] links = layout.network.topology().incoming(firm).toArray();
    heads = new int[links[links.length - 1] + 1];
    for (int head = 0; head < links.length; head++) {
      heads[links[head]] = head;
    }
  }

  /**
   * The (s, S) rule that a user names, on each of a firm's links and on the stock that its orders
   * declare.
   */
  public static RulePolicy of(Layout layout, int firm, int point, int level) {
    if (point >= level) {
      throw new BadInputException(
          Benchmark.S_S + ": the reorder point s must be below the level S");
    }
    boolean onEchelon = !layout.network.covered(firm).isEmpty();
    List<OrderRules.Level> levels =
        layout.network.settings().links().stream()
            .map(link -> new OrderRules.Level(level, onEchelon, level, level - point, link.limit()))
            .toList();
    return new RulePolicy(
        new OrderRules(layout, RuleFamily.S_S, levels, Optional.empty(), false), firm);
  }

  @Override
  public void reset(long seed) {
    period = 0;
  }

  @Override
  public void act(float[] observation, int[] action) {
    System.arraycopy(honest, 0, action, 0, honest.length);
    int today = 0;
    while (today < rules.days() - 1 && observation[at.weekday - at.first + today] == 0) {
      today++;
    }
    for (OrderRules.Index index : indices) {
      OrderRules.Level level = rules.level(today, index.link());
      double wanted =
          level.level() - sum(index.added(), observation) + sum(index.subtracted(), observation);
      for (int link : index.earlier()) {
        wanted -= action[heads[link]];
      }
      action[heads[index.link()]] =
          wanted < level.lot() ? 0 : (int) Math.min(wanted, level.capIn(period));
    }
    period++;
  }

  private double sum(List<Integer> rows, float[] observation) {
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += observation[rows.get(i) - at.first];
    }
    return sum;
  }
}
