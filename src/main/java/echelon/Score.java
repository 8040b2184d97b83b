package echelon;

import java.util.List;

/**
 * A joint policy's mean reward or cost, as its model's scoreboard measures it.
 *
 * @param stderr the standard error of {@code total}
 * @param agents each agent's part of {@code total}, in the order of {@link
 *     echelon.core.Environment#agents()}
 */
public record Score(double total, double stderr, List<Double> agents) {
  public Score {
    agents = List.copyOf(agents);
  }
}
