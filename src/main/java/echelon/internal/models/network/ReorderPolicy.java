package echelon.internal.models.network;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.core.Policy;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An (s, S) policy on each of a firm's links: at or below the reorder point s, order up to the
 * level S. A base-stock policy has s = S - 1. It tells the truth.
 */
final class ReorderPolicy implements Policy {
  static final String NAME = "s-S";

  private final int stock;
  private final int[] points;
  private final int[] levels;
  private final int[] limits;
  private final int[] honest;

  private ReorderPolicy(AgentSpec agent, String observation, int[] points, int[] levels) {
    this.points = points;
    this.levels = levels;
    stock = agent.indexOf(observation);
    honest = agent.actions().stream().mapToInt(ActionHead::honestChoice).toArray();
    limits = agent.actions().stream().mapToInt(head -> head.choices() - 1).toArray();
  }

  static ReorderPolicy of(AgentSpec agent, int point, int level) {
    if (point >= level) {
      throw new BadInputException(NAME + ": the reorder point s must be below the level S");
    }
    long heads = agent.actions().stream().filter(head -> head.stock().isPresent()).count();
    return new ReorderPolicy(
        agent,
        agent.actions().get(0).stock().orElseThrow(),
        IntStream.generate(() -> point).limit(heads).toArray(),
        IntStream.generate(() -> level).limit(heads).toArray());
  }

  static ReorderPolicy baseStock(AgentSpec agent, String observation, int[] levels) {
    return new ReorderPolicy(
        agent, observation, Arrays.stream(levels).map(level -> level - 1).toArray(), levels);
  }

  @Override
  public void act(float[] observation, int[] action) {
    System.arraycopy(honest, 0, action, 0, honest.length);
    double position = observation[stock];
    for (int head = 0; head < levels.length; head++) {
      action[head] =
          position > points[head] ? 0 : (int) Math.min(levels[head] - position, limits[head]);
    }
  }
}
